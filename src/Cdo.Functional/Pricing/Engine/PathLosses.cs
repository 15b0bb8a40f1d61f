using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>
/// A pool's loss and recoveries by each date of a schedule, on one path. It owns buffers, so it serves one thread.
/// </summary>
internal sealed class PathLosses
{
    /// <summary>With many more cells than periods, a time's cell nearly always gives its period at once.</summary>
    private const int CellsPerPeriod = 64;

    /// <summary>A date this near the start of a cell is not passed over, whichever way it was rounded.</summary>
    private const double CellRounding = 1e-6;

    private readonly PathSource source;
    private readonly double[] times;
    private readonly double cellsPerYear;

    /// <summary>For each equal cell of time, the first period that can hold a time in it.</summary>
    private readonly int[] firstPeriodOfCell;

    public PathLosses(PathSource source, double[] times, WorkMeter meter)
    {
        meter.Spend(WorkCost.IndexPeriods(times.Length));
        this.source = source;
        this.times = times;
        PaddedDates = Lane.PadToWholeVectors(times.Length);
        cellsPerYear = CellsPerPeriod * times.Length / times[^1];
        firstPeriodOfCell = new int[(CellsPerPeriod * times.Length) + 1];
        var period = 0;
        for (var cell = 0; cell < firstPeriodOfCell.Length; cell++)
        {
            while (period < times.Length && times[period] * cellsPerYear < cell - CellRounding)
                period++;
            firstPeriodOfCell[cell] = period;
        }
    }

    public int Dates => times.Length;

    /// <summary>The length of a buffer by date, in whole vectors.</summary>
    public int PaddedDates { get; }

    public AmountsByDate NewBuffers() => new(new double[PaddedDates], new double[PaddedDates]);

    /// <summary>The period of a default, or the number of periods if it is after maturity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeriodOf(double time)
    {
        if (time > times[^1])
            return times.Length;

        var period = firstPeriodOfCell[double.ConvertToIntegerNative<int>(time * cellsPerYear)];
        while (times[period] < time)
            period++;
        return period;
    }

    /// <summary>
    /// Sums a path's defaults up to each date, in all rows of the portfolio or only in those that are held.
    /// </summary>
    public void Accumulate(ReadOnlySpan<DefaultEvent> defaults, bool[]? holdsRow, AmountsByDate destination)
    {
        var (loss, recovered) = destination;
        source.Sampler.Work.Add(WorkCost.AccumulateDefaults(defaults.Length, loss.Length));
        Array.Clear(loss);
        Array.Clear(recovered);
        foreach (var (name, row, time) in defaults)
        {
            var period = PeriodOf(time);
            if (period < times.Length && (holdsRow is null || holdsRow[source.Sampler.PortfolioRowOf[name]]))
            {
                var amounts = source.AmountsOf(name, row);
                loss[period] += amounts.Loss;
                recovered[period] += amounts.Recovered;
            }
        }

        var lossSoFar = 0.0;
        var recoveredSoFar = 0.0;
        for (var date = 0; date < times.Length; date++)
        {
            lossSoFar += loss[date];
            recoveredSoFar += recovered[date];
            loss[date] = lossSoFar;
            recovered[date] = recoveredSoFar;
        }
    }
}
