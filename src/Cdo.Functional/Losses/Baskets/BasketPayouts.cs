using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>What the default of one name of each row pays a basket, per unit of the mean notional.</summary>
/// <param name="ByRow">The payouts. A random recovery counts at its mean.</param>
/// <param name="AreEqual">Whether they are all the same, so that it does not matter which name ends the basket.</param>
internal sealed record BasketPayouts(double[] ByRow, bool AreEqual)
{
    /// <summary>Payouts this close differ only by rounding.</summary>
    private const double Rounding = 1e-14;

    public static BasketPayouts Create(Pool pool, WorkMeter meter)
    {
        var rows = pool.Rows;
        meter.Spend(WorkCost.BasketPayoutsByRow(rows.Length));

        // A size is a share of the original pool, whose mean name has a share of 1 / originalNames.
        var originalNames = pool.SurvivorCount + pool.Past.Defaults;
        var payouts = new double[rows.Length];
        for (var row = 0; row < payouts.Length; row++)
            payouts[row] = rows[row].Size * rows[row].Loss.Mean * originalNames;

        return new BasketPayouts(payouts, AreEqual: payouts.Max() - payouts.Min() <= Rounding);
    }
}
