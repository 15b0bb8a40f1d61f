using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>The latent variables ln(theta V) + Z, for a gamma frailty V and Gumbel noise Z.</summary>
internal sealed class ClaytonSampler : LatentSampler
{
    /// <summary>The quantiles of ln(theta V), unless that is 0 on every path.</summary>
    private readonly QuantileTable? logFrailty;

    /// <summary>The noise has the law that the latent variable has at theta = 0.</summary>
    public ClaytonSampler(SimulatedPool simulated, double theta, WorkMeter meter)
        : base(simulated, LatentByRow(simulated, theta), LatentByRow(simulated, theta: 0), meter)
    {
        if (theta >= Clayton.NegligibleTheta)
            logFrailty = new LogGammaDensity(1 / theta).CreateQuantileTable();
    }

    protected override void DrawFactors(RandomStream stream, double principal) =>
        Array.Fill(Shifts, logFrailty?.QuantileAt(principal).Value ?? 0);

    private static IQuantiles[] LatentByRow(SimulatedPool simulated, double theta) =>
        [.. Enumerable.Repeat(new ClaytonLatent(theta), simulated.Pool.Rows.Length)];
}
