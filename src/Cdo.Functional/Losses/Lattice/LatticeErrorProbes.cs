namespace Cdo.Functional.Losses;

/// <summary>
/// The error of an inexact lattice. It adds noise of mean zero and deviation s to the sum, which raises a call by
/// s^2 / 2 times the density at its strike, or by 0.4 s times an atom there. A butterfly of half-width s measures
/// both, so two thin layers are priced beside each strike.
/// </summary>
internal sealed class LatticeErrorProbes
{
    private readonly double[] factors;

    public LatticeErrorProbes(LossIntegral plan, Lattice lattice, double horizon, int clusters)
    {
        var probabilities = new double[plan.Exposure.Amounts.Length];
        plan.LossModel.Pool.DefaultProbabilities(horizon, probabilities, plan.LossModel.Pool.Meter);
        var (slope, constant) = lattice.Blur(plan.Exposure, probabilities, clusters);

        List<Layer> layers = [];
        List<double> factors = [];
        foreach (var (spread, wanted) in plan.Calls.Spreads.Zip(plan.WantedLayers))
        {
            foreach (
                var (index, weight) in (ReadOnlySpan<(int, double)>)
                    [(spread.Lower, spread.LowerWeight), (spread.Upper, spread.UpperWeight)]
            )
            {
                // The lattice shows nothing narrower than its unit, so narrower noise is scaled from a butterfly of one unit.
                var strike = plan.Calls.Strikes[index];
                var noise = Math.Sqrt((slope * strike) + constant);
                var width = Math.Min(strike, Math.Max(noise, lattice.Unit));
                layers.AddRange(new Layer(strike - width, strike, weight), new Layer(strike, strike + width, weight));
                factors.Add(1.5 * Math.Max(noise, Math.Min(width, lattice.Unit) / 4) / width);
            }
        }

        (Layers, this.factors) = (layers, [.. factors]);
    }

    /// <summary>Four for each wanted layer.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    public double Error(int layer, ReadOnlySpan<Estimate> probes) =>
        (factors[2 * layer] * Math.Abs(probes[4 * layer].Value - probes[(4 * layer) + 1].Value))
        + (factors[(2 * layer) + 1] * Math.Abs(probes[(4 * layer) + 2].Value - probes[(4 * layer) + 3].Value));
}
