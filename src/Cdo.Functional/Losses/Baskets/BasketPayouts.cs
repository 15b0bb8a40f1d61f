using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>What the default of one name of each row pays a basket, per unit of the mean notional.</summary>
internal sealed record BasketPayouts(double[] ByRow, bool AreEqual)
{
    public static BasketPayouts Create(Pool pool, WorkMeter meter) =>
        new(BasketLosses.Payouts(pool), BasketLosses.HasOnePayout(pool));
}
