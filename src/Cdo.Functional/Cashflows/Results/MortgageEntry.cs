namespace Cdo.Functional.Cashflows;

/// <summary>One period of a mortgage pool, in money.</summary>
public sealed record MortgageEntry
{
    /// <summary>The end of the period, in years.</summary>
    public required double Years { get; init; }

    /// <summary>The day of payment, in a dated deal.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The mean probability that a surviving loan defaults in it.</summary>
    public required double DefaultProbability { get; init; }

    /// <summary>The mean probability of a default by its end.</summary>
    public required double CumulativeDefaultProbability { get; init; }

    /// <summary>Loans that have defaulted by then.</summary>
    public required int Defaults { get; init; }

    /// <summary>What the others pay.</summary>
    public required double Payments { get; init; }

    /// <summary>The present value of that.</summary>
    public required double DiscountedPayments { get; init; }

    /// <summary>The period's losses.</summary>
    public required double Losses { get; init; }

    /// <summary>What is left of the equity.</summary>
    public required double EquityNotional { get; init; }
}
