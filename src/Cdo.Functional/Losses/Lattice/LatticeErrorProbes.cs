namespace Cdo.Functional.Losses;

/// <summary>Thin layers on each side of each strike, whose payoffs measure the error of an inexact lattice.</summary>
/// <remarks>
/// The lattice adds <see cref="LatticeNoise"/> of deviation s to the loss. That raises the call C(K) by s^2 f / 2 where
/// the loss has a density f at K, or by 0.4 s a where it has an atom a. The second difference
/// D(w) = C(K - w) - 2 C(K) + C(K + w) is w^2 f in the first case and w a in the second, so D(s) bounds both.
/// It is the layer from K - w to K, less the layer from K to K + w.
/// </remarks>
/// <param name="Layers">For each wanted layer: below and above its lower strike, then the same for its upper.</param>
/// <param name="ErrorMultiples">For each of those strikes, what |D(w)| is multiplied by to give the error.</param>
internal sealed record LatticeErrorProbes(Layer[] Layers, double[] ErrorMultiples)
{
    /// <summary>Tuned: a margin, since the noise is itself an average over the names.</summary>
    private const double SafetyMultiple = 1.5;

    /// <summary>Tuned: the noise is never taken as less than this share of a unit.</summary>
    private const double LeastNoiseInUnits = 0.25;

    /// <param name="integral">An integral whose calls are those of its wanted layers alone.</param>
    /// <param name="lattice">The inexact lattice chosen for it.</param>
    /// <param name="horizon">The last date, in years, at which the noise is measured.</param>
    /// <param name="clusters">The number of the model's clusters.</param>
    /// <param name="meter">The call's meter.</param>
    public static LatticeErrorProbes Create(
        LossIntegral integral,
        Lattice lattice,
        double horizon,
        int clusters,
        WorkMeter meter
    )
    {
        var probabilities = new double[integral.Exposure.Rows];
        integral.LossModel.Pool.DefaultProbabilities(horizon, probabilities, meter);
        var noise = LatticeNoise.Measure(lattice, integral.Exposure, probabilities, clusters, meter);

        List<Layer> layers = [];
        List<double> errorMultiples = [];
        void Probe(double strike, double weight)
        {
            // The lattice shows nothing narrower than its unit, so for narrower noise D(s) is taken as (s / w) D(w).
            var deviation = noise.DeviationAt(strike);
            var width = Math.Min(strike, Math.Max(deviation, lattice.Unit));
            var leastDeviation = LeastNoiseInUnits * Math.Min(width, lattice.Unit);
            layers.Add(new Layer(strike - width, strike, weight));
            layers.Add(new Layer(strike, strike + width, weight));
            errorMultiples.Add(SafetyMultiple * Math.Max(deviation, leastDeviation) / width);
        }

        var strikes = integral.Calls.Strikes;
        foreach (var spread in integral.Calls.Spreads)
        {
            Probe(strikes[spread.LowerIndex], spread.LowerWeight);
            Probe(strikes[spread.UpperIndex], spread.UpperWeight);
        }

        return new LatticeErrorProbes([.. layers], [.. errorMultiples]);
    }

    /// <summary>The lattice error of a wanted layer, from the expected payoffs of <see cref="Layers"/>.</summary>
    public double EstimateError(int layer, ReadOnlySpan<Estimate> payoffs) =>
        EstimateErrorAtStrike(2 * layer, payoffs) + EstimateErrorAtStrike((2 * layer) + 1, payoffs);

    private double EstimateErrorAtStrike(int strike, ReadOnlySpan<Estimate> payoffs)
    {
        var below = payoffs[2 * strike].Value;
        var above = payoffs[(2 * strike) + 1].Value;
        return ErrorMultiples[strike] * Math.Abs(below - above);
    }
}
