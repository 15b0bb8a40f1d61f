namespace Cdo.Functional.Simulation;

/// <summary>Runs batches of paths over threads, in memory that does not grow with their number.</summary>
internal static class Simulator
{
    private const int BatchesInTask = 16;
    private const long FirstRound = 256;

    /// <summary>All the paths asked for, or with a target, rounds of them until <paramref name="errorBp"/> of the tally meets it.</summary>
    public static PathTally Run(
        MonteCarlo settings,
        int products,
        TallyLayout moments,
        Func<IPayoff> payoffs,
        Func<PathTally, double> errorBp,
        Call execution
    )
    {
        PathTally Round(long from, long to) =>
            Range(settings.Seed, settings.FirstBatch + from, to - from, products, moments, payoffs, execution);
        var done = settings.TargetErrorBp is null ? settings.Batches : Math.Min(FirstRound, settings.Batches);
        var tally = Round(0, done);
        while (done < settings.Batches && errorBp(tally) / settings.TargetErrorBp is > 1 and var over)
        {
            var next = (long)Math.Min(settings.Batches, done * Math.Clamp(1.1 * over * over, 1.25, 8));
            (tally, done) = (tally.Add(Round(done, next)), next);
        }

        return tally;
    }

    public static PathTally Range(
        long seed,
        long firstBatch,
        long batches,
        int products,
        TallyLayout moments,
        Func<IPayoff> payoffs,
        Call execution
    )
    {
        List<Int128[]> parts = [];
        (IPayoff, Int128[], double[]) Hire()
        {
            var sums = new Int128[products * moments.Length];
            lock (parts)
                parts.Add(sums);
            return (payoffs(), sums, new double[products * moments.Size]);
        }

        execution.Loop((int)((batches + BatchesInTask - 1) / BatchesInTask), Hire, (worker, task) =>
        {
            var (payoff, sums, figures) = worker;
            for (
                var batch = (long)task * BatchesInTask;
                batch < Math.Min(batches, (task + 1L) * BatchesInTask);
                batch++
            )
            {
                execution.Meter.Spend(20.0 * sums.Length);
                Array.Clear(figures);
                for (var i = 0; i < MonteCarlo.Batch; i++)
                    payoff.Add(((firstBatch + batch) * MonteCarlo.Batch) + i, figures);
                foreach (ref var figure in figures.AsSpan())
                    figure = AbortException.UnlessFinite(figure) / MonteCarlo.Batch;
                for (var p = 0; p < products; p++)
                    moments.Add(figures.AsSpan(p * moments.Size, moments.Size), sums.AsSpan(p * moments.Length));
            }
        });
        return new(
            seed,
            firstBatch * MonteCarlo.Batch,
            batches * MonteCarlo.Batch,
            [.. parts[0].Select((_, i) => parts.Aggregate(Int128.Zero, (sum, part) => sum + part[i]))]
        );
    }
}
