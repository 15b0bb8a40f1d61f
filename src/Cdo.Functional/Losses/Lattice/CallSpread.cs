namespace Cdo.Functional.Losses;

/// <summary>
/// A layer's expected payoff as MeanWeight x E[L] + LowerWeight x C(lower strike) - UpperWeight x C(upper strike),
/// where C(K) = E[(L - K)+].
/// </summary>
/// <remarks>The indices are into <see cref="LayersAsCalls.Strikes"/>. A weight of zero goes with index 0.</remarks>
internal readonly record struct CallSpread(
    double MeanWeight,
    int LowerIndex,
    double LowerWeight,
    int UpperIndex,
    double UpperWeight
)
{
    /// <summary>False if the layer is a multiple of the mean, and so needs no integral.</summary>
    public bool HasCalls => LowerWeight + UpperWeight > 0;
}
