namespace Cdo.Functional.Cashflows;

/// <summary>One period of a mortgage pool, in money.</summary>
public sealed record MortgageEntry
{
    /// <summary>The end of the period, in years.</summary>
    public required double Years { get; init; }

    /// <summary>The day of payment, in a dated deal.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The mean probability that a surviving loan defaults in the period.</summary>
    public required double DefaultProbability { get; init; }

    /// <summary>The mean probability of a default by the period's end.</summary>
    public required double CumulativeDefaultProbability { get; init; }

    /// <summary>The number of loans that have defaulted by the period's end.</summary>
    public required int Defaults { get; init; }

    /// <summary>The interest and principal that the surviving loans pay.</summary>
    public required double Payments { get; init; }

    /// <summary>The present value of <see cref="Payments"/>.</summary>
    public required double DiscountedPayments { get; init; }

    /// <summary>The pool's losses in the period.</summary>
    public required double Losses { get; init; }

    /// <summary>What is left of the equity at the period's end.</summary>
    public required double EquityNotional { get; init; }
}
