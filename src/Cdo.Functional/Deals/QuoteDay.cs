using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>One day's quotes on an index and its tranches.</summary>
/// <param name="IndexSpreadBp">The index's par spread, which every name is taken to have.</param>
/// <param name="Tranches">Fair quotes, the equity tranche first. Every day has the same strikes.</param>
public sealed record QuoteDay(double IndexSpreadBp, ValueArray<Tranche> Tranches)
{
    /// <summary>The trade date, for a dated schedule.</summary>
    public DateOnly? ValuationDate { get; init; }

    /// <summary>
    /// The index's par spreads at other tenors too, if they are known. Structural models fit their barriers to two of
    /// them.
    /// </summary>
    public ValueArray<SpreadPoint>? IndexSpreads { get; init; }

    /// <summary>That day's rates, in place of the study's.</summary>
    public DiscountCurve? Discount { get; init; }

    /// <summary>That day's schedule, in place of the study's.</summary>
    public PaymentSchedule? Schedule { get; init; }
}
