namespace Cdo.Functional.Risk;

/// <summary>
/// dV / dH: how the value V of each of some swaps moves with the integrated hazard H of one name of each row, at each
/// date. Every hazard and spread sensitivity is a weighted sum of its entries: Cao et al. (2007), eqs. 20-22.
/// </summary>
/// <param name="Times">The dates, in years.</param>
/// <param name="SwapCount">The number of swaps.</param>
/// <param name="OnHazard">For each date, the slopes at [row x swaps + swap].</param>
internal sealed record HazardJacobian(double[] Times, int SwapCount, double[][] OnHazard)
{
    /// <summary>Each date's part of the slopes in Gaussian loadings, laid out alike, if they were asked for.</summary>
    public double[][]? OnLoading { get; init; }

    /// <summary>Where each of its swaps stands among the deal's.</summary>
    public int[] Places { get; init; } = [];

    /// <summary>A table of zeros in that layout, for any number of rows or other inputs.</summary>
    public static double[][] AllocateTable(int dates, int rows, int swaps, WorkMeter meter)
    {
        meter.SpendOnTable(WorkCost.JacobianTable(rows, swaps, dates), "deltas by name, product and date");
        var table = new double[dates][];
        for (var date = 0; date < dates; date++)
            table[date] = new double[rows * swaps];
        return table;
    }

    /// <summary>
    /// Adds, at each swap's place, its change in value when one name of a row has its hazard raised by 1 between two
    /// times. That raises H at a date by the part of the stretch which has passed.
    /// </summary>
    public void AddHazardSlopes(int row, double from, double to, Span<double> bySwap)
    {
        for (var date = 0; date < Times.Length; date++)
        {
            var rise = Math.Clamp(Times[date], from, to) - from;
            var slopes = OnHazard[date].AsSpan(row * SwapCount, SwapCount);
            for (var swap = 0; swap < slopes.Length; swap++)
                bySwap[Places[swap]] += rise * slopes[swap];
        }
    }

    /// <summary>Adds, at each swap's place, its slope in the loading of one name of a row.</summary>
    public void AddLoadingSlopes(int row, Span<double> bySwap)
    {
        foreach (var atDate in OnLoading ?? [])
        {
            for (var swap = 0; swap < SwapCount; swap++)
                bySwap[Places[swap]] += atDate[(row * SwapCount) + swap];
        }
    }
}
