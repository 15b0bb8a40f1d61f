namespace Cdo.Functional.Losses;

/// <summary>
/// Layers written in calls C(K) = E[(L - K)+]: the layer from A to B pays C(A) - C(B). The mean C(0) is known exactly
/// and other calls vanish in good states, so only bad states need integrating, and the lattice can stop at the highest
/// strike that L can pass.
/// </summary>
/// <param name="Strikes">Ascending, and each strictly inside the range of L.</param>
/// <param name="Spreads">One for each layer.</param>
/// <param name="Bound">The largest size that the calls of a layer reach in any scenario, and at least 1.</param>
internal sealed record LayersAsCalls(double[] Strikes, CallSpread[] Spreads, double Bound)
{
    /// <summary>A strike within this share of the largest loss is at it, but for rounding.</summary>
    private const double Rounding = 1e-12;

    /// <param name="layers">Layers with bounds of at least zero.</param>
    /// <param name="smallestLoss">The least positive value of L.</param>
    /// <param name="largestLoss">Its greatest value.</param>
    public static LayersAsCalls Create(IReadOnlyList<Layer> layers, double smallestLoss, double largestLoss)
    {
        CallTerms Rewrite(double strike) => RewriteCall(strike, smallestLoss, largestLoss);

        var allStrikes = new double[2 * layers.Count];
        for (var i = 0; i < layers.Count; i++)
        {
            allStrikes[2 * i] = Rewrite(layers[i].Lower).Strike;
            allStrikes[(2 * i) + 1] = Rewrite(layers[i].Upper).Strike;
        }

        var strikes = SortDistinctPositive(allStrikes);
        int FindIndex(double strike) => Math.Max(0, Array.BinarySearch(strikes, strike));

        var spreads = new CallSpread[layers.Count];
        var bound = 1.0;
        for (var i = 0; i < spreads.Length; i++)
        {
            var lower = Rewrite(layers[i].Lower);
            var upper = Rewrite(layers[i].Upper);
            var scale = layers[i].Scale;
            spreads[i] = new CallSpread(
                MeanWeight: scale * (lower.MeanWeight - upper.MeanWeight),
                LowerIndex: FindIndex(lower.Strike),
                LowerWeight: scale * lower.CallWeight,
                UpperIndex: FindIndex(upper.Strike),
                UpperWeight: scale * upper.CallWeight
            );
            bound = Math.Max(bound, largestLoss * Math.Abs(spreads[i].LowerWeight - spreads[i].UpperWeight));
        }

        return new LayersAsCalls(strikes, spreads, bound);
    }

    /// <summary>A call at any strike, in terms of the mean and of a call inside the range of L.</summary>
    private static CallTerms RewriteCall(double strike, double smallestLoss, double largestLoss)
    {
        var worthlessFrom = largestLoss * (1 - Rounding);
        if (strike <= 0)
            return new CallTerms(MeanWeight: 1, CallWeight: 0, Strike: 0);
        if (strike >= worthlessFrom)
            return new CallTerms(MeanWeight: 0, CallWeight: 0, Strike: 0);
        if (strike >= smallestLoss)
            return new CallTerms(MeanWeight: 0, CallWeight: 1, strike);

        // Below the smallest loss s a call is linear in its strike: C(K) = (1 - K / s) E[L] + (K / s) C(s).
        // Using that keeps very thin equity free of cancellation.
        var share = strike / smallestLoss;
        return smallestLoss >= worthlessFrom
            ? new CallTerms(MeanWeight: 1 - share, CallWeight: 0, Strike: 0)
            : new CallTerms(MeanWeight: 1 - share, CallWeight: share, smallestLoss);
    }

    /// <summary>The distinct positive values, ascending. It uses its argument as working space.</summary>
    private static double[] SortDistinctPositive(double[] strikes)
    {
        Array.Sort(strikes);
        var kept = 0;
        var previous = 0.0;
        foreach (var strike in strikes)
        {
            if (strike > previous)
            {
                strikes[kept] = strike;
                kept++;
                previous = strike;
            }
        }

        return strikes[..kept];
    }

    /// <summary>MeanWeight x E[L] + CallWeight x C(Strike). The strike is zero if no call is needed.</summary>
    private readonly record struct CallTerms(double MeanWeight, double CallWeight, double Strike);
}
