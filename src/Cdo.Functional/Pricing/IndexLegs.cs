using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

internal static class IndexLegs
{
    /// <summary>The legs of the pool as an index, per unit of its outstanding notional. A default retires the name's whole notional.</summary>
    public static Legs Compute(Pool pool, Timeline timeline, RateCurve discount, LossTiming timing)
    {
        double protection = 0,
            annuity = 0,
            lost = 0;
        (CdsGrid Grid, RateCurve For)? last = null;
        foreach (ref readonly var row in pool.Rows)
        {
            if (last is null || !row.Hazard.Knots.SequenceEqual(last.Value.For.Knots))
                last = (CdsGrid.Create(timeline, discount, timing, row.Hazard.Knots, pool.Meter), row.Hazard);
            var (share, legs) = (row.Count * row.Size / pool.Outstanding, last.Value.Grid.Legs(row.Hazard));
            protection += share * row.Loss.Mean * legs.Protection;
            annuity += share * legs.Annuity;
            lost -= share * row.Loss.Mean * SpecialFunction.ExpM1(-row.Hazard.Integral(timeline.Maturity));
        }

        var weights = last!.Value.Grid.Weights;
        return new Legs(
            new(protection, 1e-13 * protection),
            new(annuity, 1e-14 * weights.RiskFreeAnnuity),
            lost,
            Approximation.None,
            weights.Settlement
        )
        {
            OutstandingShare = pool.Past.Defaults > 0 ? pool.Outstanding : 1,
        };
    }

    public static Legs Apply(this LegWeights w, ExpectedLosses losses)
    {
        Estimate protection = default,
            annuity = new(w.RiskFreeAnnuity, 4e-16 * w.RiskFreeAnnuity);
        for (var k = 0; k < w.OnLoss.Length; k++)
            (protection, annuity) = (
                protection + (w.OnLoss[k] * losses.LossByDate[k]),
                annuity - (w.OnNotionalReduction[k] * losses.NotionalReductionByDate[k])
            );
        return new Legs(protection, annuity, losses.LossByDate[^1].Value, losses.Approximation, w.Settlement)
        {
            OutstandingShare = losses.OutstandingShare,
            Warnings = losses.Warnings,
        };
    }
}
