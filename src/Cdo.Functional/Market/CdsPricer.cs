namespace Cdo.Functional.Market;

/// <summary>The dates and rates on which a deal's single-name CDS are priced.</summary>
/// <param name="Timeline">The deal's own schedule, which also dates the contracts of other tenors.</param>
/// <param name="Discount">The forward rates.</param>
/// <param name="LossTiming">When losses are paid.</param>
internal sealed record CdsPricer(Timeline Timeline, RateCurve Discount, LossTiming LossTiming)
{
    /// <summary>The contract of a tenor, or with none the deal's own.</summary>
    public Timeline ContractFor(Tenor? tenor) => tenor is { } given ? Timeline.ForTenor(given) : Timeline;

    /// <summary>A contract made ready for hazards that change only at <paramref name="knots"/>.</summary>
    public CdsGrid CreateGrid(Timeline contract, ReadOnlySpan<double> knots, WorkMeter meter) =>
        CdsGrid.Create(contract, Discount, LossTiming, knots, meter);
}
