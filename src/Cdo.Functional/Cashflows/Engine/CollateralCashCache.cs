using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// The collateral's cash on the first paths. The par solver runs the same paths many times, and to draw one costs more
/// than its waterfall. Threads need no lock: within a run, each path belongs to one of them.
/// </summary>
internal sealed class CollateralCashCache
{
    /// <summary>Over all paths. At 40 bytes a period, this is about 170 MB.</summary>
    private const int MostPeriodsKept = 4_200_000;

    private readonly int periods;
    private readonly CollateralCash[] cash;
    private readonly bool[] isKept;

    public CollateralCashCache(CollateralModel model)
    {
        periods = model.Collateral.Calendar.Periods.Length;

        // New bonds are priced from the sampler's intensities, so a deal that buys them must draw each path again.
        var allPaths = model.Settings.Batches * MonteCarlo.Batch;
        var keptPaths = model.Reinvests ? 0 : (int)Math.Min(allPaths, MostPeriodsKept / periods);
        cash = GC.AllocateUninitializedArray<CollateralCash>(keptPaths * periods);
        isKept = new bool[keptPaths];
    }

    /// <summary>Each period's cash on a path. If it is not kept, the calling thread's own engine draws it.</summary>
    public ReadOnlySpan<CollateralCash> FindOrDraw(long path, CollateralPaths paths)
    {
        if (path >= isKept.Length)
            return paths.CollectCash(paths.DrawDefaults(path));

        var kept = cash.AsSpan((int)path * periods, periods);
        if (!isKept[path])
        {
            paths.CollectCash(paths.DrawDefaults(path)).CopyTo(kept);
            isKept[path] = true;
        }

        return kept;
    }
}
