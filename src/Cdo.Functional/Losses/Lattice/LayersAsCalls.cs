namespace Cdo.Functional.Losses;

/// <summary>
/// Layers written in calls. The mean is known exactly and calls vanish in good states, so only bad states need
/// integrating, and the lattice can stop at the highest strike that the sum can pass.
/// </summary>
internal sealed class LayersAsCalls
{
    /// <param name="layers">Layers with bounds of at least zero.</param>
    /// <param name="smallest">The least positive value of the sum.</param>
    /// <param name="largest">Its greatest value.</param>
    public LayersAsCalls(IReadOnlyList<Layer> layers, double smallest, double largest)
    {
        // Below the smallest loss, a call is linear in its strike. Using that keeps very thin equity free of cancellation.
        (double Mean, double Strike, double Call) Split(double strike) =>
            strike <= 0 ? (1, 0, 0)
            : strike >= largest * (1 - 1e-12) ? (0, 0, 0)
            : strike >= smallest ? (0, strike, 1)
            : smallest >= largest * (1 - 1e-12) ? (1 - (strike / smallest), 0, 0)
            : (1 - (strike / smallest), smallest, strike / smallest);

        var strikes = new List<double>(2 * layers.Count);
        for (var i = 0; i < layers.Count; i++)
            strikes.AddRange(Split(layers[i].Lower).Strike, Split(layers[i].Upper).Strike);
        strikes.Sort();
        var distinct = 0;
        for (var i = 0; i < strikes.Count; i++)
        {
            if (strikes[i] > (distinct == 0 ? 0 : strikes[distinct - 1]))
                strikes[distinct++] = strikes[i];
        }

        Strikes = [.. strikes[..distinct]];
        Spreads = new CallSpread[layers.Count];
        for (var i = 0; i < Spreads.Length; i++)
        {
            var (lower, upper, scale) = (Split(layers[i].Lower), Split(layers[i].Upper), layers[i].Scale);
            Spreads[i] = new(
                scale * (lower.Mean - upper.Mean),
                IndexOf(lower.Strike),
                scale * lower.Call,
                IndexOf(upper.Strike),
                scale * upper.Call
            );
            Bound = Math.Max(Bound, largest * Math.Abs(Spreads[i].LowerWeight - Spreads[i].UpperWeight));
        }
    }

    /// <summary>Ascending, and each strictly inside the range of the sum.</summary>
    public double[] Strikes { get; }

    public CallSpread[] Spreads { get; }

    /// <summary>The largest size that the calls of a layer reach in any scenario.</summary>
    public double Bound { get; } = 1;

    private int IndexOf(double strike) => Math.Max(0, Array.BinarySearch(Strikes, strike));
}
