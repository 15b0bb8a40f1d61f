using Cdo.Functional.Losses;

namespace Cdo.Functional.Risk;

/// <summary>
/// dV/dE: how the value of each of some swaps moves with the expected payoff of each layer, at each date.
/// </summary>
/// <param name="Times">The dates, in years.</param>
/// <param name="Inputs">The layers.</param>
/// <param name="SwapCount">The number of swaps.</param>
/// <param name="ByDate">For each date, the slopes at [input x swaps + swap].</param>
internal sealed record LayerWeights(double[] Times, IReadOnlyList<LayerInput> Inputs, int SwapCount, double[][] ByDate)
{
    public ReadOnlySpan<double> BySwap(int date, int input) => ByDate[date].AsSpan(input * SwapCount, SwapCount);

    public bool MovesAnySwap(int input) =>
        Enumerable.Range(0, Times.Length).Any(date => BySwap(date, input).ContainsAnyExcept(0.0));
}
