using Cdo.Functional.Pricing;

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

    /// <summary>The fixed coupon that makes it worth par, with all notes at par together. Null if it floats or cannot reach par.</summary>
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

/// <summary>The equity of a cash-flow CDO.</summary>
public sealed record EquityPrice
{
    /// <summary>The present value, in money.</summary>
    public required double Value { get; init; }

    /// <summary>The standard error of <see cref="Value"/>, in its unit.</summary>
    public required double ValueError { get; init; }

    /// <summary>The rate, compounded yearly, at which its expected cash is worth the collateral's face less the notes'. Null if there is none.</summary>
    public double? InternalRateOfReturn { get; init; }

    /// <summary>The standard error of <see cref="InternalRateOfReturn"/>, in its unit.</summary>
    public double? InternalRateOfReturnError { get; init; }
}

/// <summary>The price of a cash-flow CDO.</summary>
public sealed record CashflowPrice : ProductPrice
{
    /// <summary>The notes, senior first.</summary>
    public required ValueArray<NotePrice> Notes { get; init; }

    /// <summary>What the notes leave.</summary>
    public required EquityPrice Equity { get; init; }

    /// <summary>The present value of the fees, in money.</summary>
    public required double Fees { get; init; }

    /// <summary>The number of equal, independent bonds whose loss at maturity has the pool's variance, where the model gives it.</summary>
    public double? DiversityScore { get; init; }

    /// <summary>Moody's score from the names' sectors, if all have one and no sector is too large for the table.</summary>
    public double? MoodysDiversityScore { get; init; }

    /// <summary>Moody's weighted average rating factor, if all names are rated.</summary>
    public double? WeightedAverageRatingFactor { get; init; }

    /// <summary>How many paths were simulated.</summary>
    public required long Paths { get; init; }
}

/// <summary>The price of a mortgage CDO's equity.</summary>
public sealed record MortgagePrice : ProductPrice
{
    /// <summary>The sum of the loans' default probabilities by maturity.</summary>
    public required double ExpectedDefaults { get; init; }

    /// <summary>The size of the equity, in loans.</summary>
    public required int EquityLoans { get; init; }

    /// <summary>The premium, as a fraction a year, on the equity's outstanding notional that makes up for its losses.</summary>
    public required double BreakEvenYield { get; init; }

    /// <summary>The standard error of <see cref="BreakEvenYield"/>, in basis points.</summary>
    public required double ErrorBp { get; init; }

    /// <summary>How many paths were simulated.</summary>
    public required long Paths { get; init; }
}
