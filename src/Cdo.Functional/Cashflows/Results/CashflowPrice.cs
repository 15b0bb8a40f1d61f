using Cdo.Functional.Pricing;

namespace Cdo.Functional.Cashflows;

/// <summary>The price of a cash-flow CDO.</summary>
public sealed record CashflowPrice : ProductPrice
{
    /// <summary>The notes, senior first.</summary>
    public required ValueArray<NotePrice> Notes { get; init; }

    /// <summary>The equity, which gets what the notes leave.</summary>
    public required EquityPrice Equity { get; init; }

    /// <summary>The present value of the senior fees, in money.</summary>
    public required double Fees { get; init; }

    /// <summary>
    /// The number of equal, independent bonds whose loss at maturity has the pool's variance, where the model gives it.
    /// </summary>
    public double? DiversityScore { get; init; }

    /// <summary>
    /// Moody's score from the names' sectors, if all have one and no sector is too large for the table.
    /// </summary>
    public double? MoodysDiversityScore { get; init; }

    /// <summary>Moody's weighted average rating factor, if all names are rated.</summary>
    public double? WeightedAverageRatingFactor { get; init; }

    /// <summary>How many paths were simulated.</summary>
    public required long Paths { get; init; }
}
