using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// A name's latent variable a(M) M + v Z under random factor loadings. The loading a(M) is the stressed one when M is
/// below the split, and otherwise the calm one. M and Z are standard normal.
/// </summary>
internal sealed class RandomLoadingLatent
{
    /// <summary>M lies further from 0 than this with a probability of about 1e-19, which is left out.</summary>
    private const double FactorExtent = 9;

    private readonly double split;

    public RandomLoadingLatent(double calmLoading, double stressedLoading, double split, WorkMeter meter)
    {
        meter.Spend(WorkCost.RandomLoadingSetUp);
        this.split = split;
        CalmLoading = calmLoading;
        StressedLoading = stressedLoading;
        IdiosyncraticWeight = ComputeIdiosyncraticWeight();
        Quantiles = new QuantileTable(IntegrateTails, 0, 1, meter);
    }

    public double CalmLoading { get; }

    public double StressedLoading { get; }

    /// <summary>v.</summary>
    public double IdiosyncraticWeight { get; }

    /// <summary>The quantiles of the sum, which are the name's default thresholds.</summary>
    public QuantileTable Quantiles { get; }

    /// <summary>
    /// v^2 = 1 - Var[a(M) M]. With Phi and phi taken at the split, E[M^2; M &lt; split] = Phi - split phi, and
    /// E[a(M) M] = (calm - stressed) phi.
    /// </summary>
    private double ComputeIdiosyncraticWeight()
    {
        var density = StandardNormal.Density(split);
        var stressedMoment = StandardNormal.Cdf(split) - (split * density);
        var leftWhenStressed = (1 - (StressedLoading * StressedLoading)) * stressedMoment;
        var leftWhenCalm = (1 - (CalmLoading * CalmLoading)) * (1 - stressedMoment);
        var mean = (CalmLoading - StressedLoading) * density;
        var variance = leftWhenStressed + leftWhenCalm + Math.Pow(mean, 2);
        return Math.Max(FactorLoading.LeastIdiosyncraticWeight, Math.Sqrt(Math.Max(0, variance)));
    }

    /// <summary>The probabilities that the sum is below and above a level, over M on each side of the split.</summary>
    private (double Below, double Above) IntegrateTails(double level)
    {
        var normal = StandardNormal.Distribution;
        var offset = level / IdiosyncraticWeight;
        var stressedGain = StressedLoading / IdiosyncraticWeight;
        var calmGain = CalmLoading / IdiosyncraticWeight;
        var stressed = QuantileTable.IntegrateTails(normal, -FactorExtent, split, normal, offset, stressedGain);
        var calm = QuantileTable.IntegrateTails(normal, split, FactorExtent, normal, offset, calmGain);
        return (stressed.Below + calm.Below, stressed.Above + calm.Above);
    }
}
