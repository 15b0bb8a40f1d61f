namespace Cdo.Functional.Cashflows;

/// <summary>A note's figures, to its holder. Each error is one standard error, at the coupons used.</summary>
public sealed record NotePrice
{
    /// <summary>The note's label, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>The present value, in money.</summary>
    public required double Value { get; init; }

    /// <summary>The standard error of <see cref="Value"/>, in its unit.</summary>
    public required double ValueError { get; init; }

    /// <summary>
    /// The fixed coupon that makes it worth par, with all notes at par together. Null if it floats or cannot reach par.
    /// </summary>
    public double? ParCoupon { get; init; }

    /// <summary>The par coupon over the risk-free one, or the par margin of a floating note, in basis points.</summary>
    public double? ParSpreadBp { get; init; }

    /// <summary>The standard error of <see cref="ParSpreadBp"/>, and so of the par coupon.</summary>
    public double? ErrorBp { get; init; }

    /// <summary>If no coupon brings it to par, the most that it can be worth, in money.</summary>
    public double? HighestValue { get; init; }

    /// <summary>The share of its principal by which its payments fall short, discounted at its own rate.</summary>
    public required double ExpectedLoss { get; init; }

    /// <summary>The standard error of <see cref="ExpectedLoss"/>, in its unit.</summary>
    public required double ExpectedLossError { get; init; }

    /// <summary>The probability of any shortfall.</summary>
    public required double ProbabilityOfLoss { get; init; }

    /// <summary>The standard error of <see cref="ProbabilityOfLoss"/>, in its unit.</summary>
    public required double ProbabilityOfLossError { get; init; }

    /// <summary>The mean time to repayment, in years. Principal that is lost counts at maturity.</summary>
    public required double AverageLife { get; init; }

    /// <summary>The standard error of <see cref="AverageLife"/>, in its unit.</summary>
    public required double AverageLifeError { get; init; }
}
