using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>
/// A pool under one Gaussian correlation, at one horizon: the terms on which mapping compares two pools.
/// </summary>
internal sealed record BaseTrancheLoss(LossModel LossModel, double Years)
{
    /// <summary>Far finer than a price, since strikes are solved from these losses and then differenced.</summary>
    private static Discretisation Effort => Discretisation.For(1e-9) with { Fineness = 2 };

    public static BaseTrancheLoss Create(Pool pool, Method method, double correlation, double years) =>
        new(new LossModel(pool, new Gaussian(correlation), method), years);

    /// <summary>
    /// E[min(L, strike)], as a share of the pool. Strikes are measured from what it has already lost.
    /// </summary>
    public Fin<double> ExpectUpTo(double strike, Call call) => ExpectBetween(0, strike, call);

    /// <summary>The expected loss between two strikes, as a share of the pool.</summary>
    public Fin<double> ExpectBetween(double lower, double upper, Call call)
    {
        if (upper <= lower)
            return 0;

        var width = upper - lower;
        var layer = new Layer(lower, upper, 1 / width);
        return LossIntegral
            .ExpectLayer(LossModel, Quantity.Loss, layer, Effort, Years, call.WithoutProgress)
            .Map(share => width * share);
    }
}
