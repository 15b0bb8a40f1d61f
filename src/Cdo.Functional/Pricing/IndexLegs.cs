using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>
/// The legs of a pool as an index, per unit of its outstanding notional. A default retires the name's whole notional,
/// so they are the weighted sum of the names' own CDS legs, and need no model.
/// </summary>
internal static class IndexLegs
{
    /// <summary>Rounding is the only error. These bound it, as shares of each leg.</summary>
    private const double ProtectionRounding = 1e-13;
    private const double AnnuityRounding = 1e-14;

    /// <summary>The index on the context's own schedule.</summary>
    public static Legs Compute(PricingContext context, WorkMeter meter) =>
        Compute(context.Pool, context.CdsPricer, context.Timeline, meter);

    public static Legs Compute(Pool pool, CdsPricer pricer, Timeline contract, WorkMeter meter)
    {
        var protection = 0.0;
        var annuity = 0.0;
        var expectedLoss = 0.0;
        var gridKnots = pool.Rows[0].Hazard.Knots;
        var grid = pricer.CreateGrid(contract, gridKnots, meter);
        foreach (ref readonly var row in pool.Rows)
        {
            // Neighbouring names mostly quote the same tenors, and so can share a grid.
            if (!row.Hazard.Knots.SequenceEqual(gridKnots))
            {
                gridKnots = row.Hazard.Knots;
                grid = pricer.CreateGrid(contract, gridKnots, meter);
            }

            var weight = row.Count * row.Size / pool.Outstanding;
            var legs = grid.PriceLegs(row.Hazard, meter);
            var defaultProbability = -SpecialFunction.ExpM1(-row.Hazard.IntegralTo(contract.Maturity));
            protection += weight * row.Loss.Mean * legs.Protection;
            annuity += weight * legs.Annuity;
            expectedLoss += weight * row.Loss.Mean * defaultProbability;
        }

        return new Legs(
            new Estimate(protection, ProtectionRounding * protection),
            new Estimate(annuity, AnnuityRounding * grid.Weights.RiskFreeAnnuity),
            expectedLoss,
            Approximation.None,
            grid.Weights.Settlement
        )
        {
            OutstandingShare = OutstandingShare(pool),
        };
    }

    /// <summary>Exactly 1 with no defaults, where the sum of the names' shares would carry rounding.</summary>
    public static double OutstandingShare(Pool pool) => pool.Past.Defaults > 0 ? pool.Outstanding : 1;
}
