using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// One cluster as a pool of its own, under a model of one factor. Its marginals are its rows' default probabilities in
/// one scenario of the outer factor.
/// </summary>
internal sealed class ClusterPool : IDisposable
{
    // The rule over a cluster's factor does not estimate its error, so it is laid finely enough to have none that
    // matters: more densely than the outer rule, and leaving out a small share of what is negligible. Both are tuned.
    public const double NegligibleShare = 1.0 / 64;
    private const double DensityMultiple = 1.5;

    /// <summary>Keeps a denominator off zero.</summary>
    private const double Tiny = 1e-300;

    private readonly Cluster cluster;
    private readonly WorkMeter meter;
    private readonly double density;
    private readonly double namesToResolve;
    private readonly double[] meansGivenDefault;

    /// <param name="integral">The integral over the whole pool.</param>
    /// <param name="cluster">The cluster's rows and model.</param>
    /// <param name="convolver">The convolver of those rows, which this then owns.</param>
    /// <param name="meter">The call's meter.</param>
    public ClusterPool(LossIntegral integral, Cluster cluster, LossConvolver convolver, WorkMeter meter)
    {
        this.cluster = cluster;
        this.meter = meter;
        density = DensityMultiple * integral.Quadrature.Density;
        namesToResolve = CountNamesToResolve(integral, cluster.Rows);
        meansGivenDefault = Array.ConvertAll(cluster.Rows, row => integral.Exposure.MeansGivenDefault[row]);
        Convolver = convolver;
        Marginals = new double[cluster.Rows.Length];
    }

    /// <summary>The cluster's rows in the whole pool.</summary>
    public int[] Rows => cluster.Rows;

    public LossConvolver Convolver { get; }

    public double[] Marginals { get; }

    /// <summary>Loads the marginals from one lane of the whole pool's conditional default probabilities.</summary>
    public void LoadMarginals(ReadOnlySpan<Lanes> outerProbabilities, int lane)
    {
        for (var i = 0; i < Marginals.Length; i++)
            Marginals[i] = outerProbabilities[Rows[i]][lane];
    }

    /// <summary>How to lay nodes on the cluster's factor, if a probability of this size may be neglected.</summary>
    public QuadratureSettings ChooseQuadrature(double negligible) =>
        new(density, NegligibleShare * negligible, namesToResolve, meansGivenDefault);

    /// <summary>The scenarios of the cluster's factor. They depend on the marginals loaded, and on no date.</summary>
    public IEnumerable<FactorScenarios> LayScenarios(QuadratureSettings quadrature) =>
        cluster.InnerModel.Scenarios(0, Marginals, quadrature, meter);

    public void Dispose() => Convolver.Dispose();

    /// <summary>
    /// The cluster's effective number of names, from 1 up to the number that the outer rule resolves.
    /// </summary>
    private static double CountNamesToResolve(LossIntegral integral, int[] rows)
    {
        var exposure = integral.Exposure;
        var sumOfMeans = rows.Sum(row => exposure.MeansGivenDefault[row]);
        if (integral.LossModel.IsGranular)
        {
            // An infinitely granular cluster needs nodes about two lattice units of loss apart. Their spacing falls as
            // 1 / sqrt(names), and the 4 is tuned to give that.
            return 1 + Math.Pow(sumOfMeans / integral.LossUnit / 4, 2);
        }

        var sumOfSquares = rows.Sum(row => exposure.MeansGivenDefault[row] * exposure.Amounts[row].Mean);
        var effectiveNames = Math.Pow(sumOfMeans, 2) / Math.Max(Tiny, sumOfSquares);
        return Math.Clamp(effectiveNames, 1, Math.Max(1, integral.Quadrature.EffectiveNames));
    }
}
