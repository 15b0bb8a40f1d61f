namespace Cdo.Functional.Simulation;

/// <summary>Runs batches of paths over threads, in memory that does not grow with their number.</summary>
internal static class Simulator
{
    /// <summary>The batches that a thread takes at once: enough to hide the cost of taking them.</summary>
    private const int BatchesInTask = 16;

    /// <summary>Enough batches for a first error that can be trusted to size the next round.</summary>
    private const long FirstRoundBatches = 256;

    /// <summary>
    /// A round aims a tenth past the target. Its growth is bounded, since an early error is itself noisy.
    /// </summary>
    private const double Overshoot = 1.1;
    private const double LeastGrowth = 1.25;
    private const double MostGrowth = 8;

    /// <summary>
    /// All the paths asked for. With a target error, rounds of them, until <paramref name="errorBp"/> of the tally
    /// meets it.
    /// </summary>
    public static Fin<PathTally> RunAll(
        MonteCarlo settings,
        int products,
        TallyLayout layout,
        Func<Fin<IPayoff>> createPayoff,
        Func<PathTally, double> errorBp,
        Call call
    )
    {
        Fin<PathTally> RunRound(long from, long to) =>
            RunRange(settings.Seed, settings.FirstBatch + from, to - from, products, layout, createPayoff, call);

        if (settings.TargetErrorBp is not { } targetBp)
            return RunRound(0, settings.Batches);

        var done = Math.Min(FirstRoundBatches, settings.Batches);
        if (RunRound(0, done).Failed(out var tally, out var error))
            return error;

        while (done < settings.Batches)
        {
            var excess = errorBp(tally) / targetBp;
            var needsMore = excess > 1;
            if (!needsMore)
                break;

            // The error falls with the square root of the paths.
            var growth = Math.Clamp(Overshoot * excess * excess, LeastGrowth, MostGrowth);
            var next = (long)Math.Min(settings.Batches, done * growth);
            if (RunRound(done, next).Failed(out var round, out error))
                return error;

            tally = tally.AddAdjoining(round);
            done = next;
        }

        return tally;
    }

    /// <summary>
    /// The tally of a range of batches. Each thread keeps its own whole-number sums, so their total is exact.
    /// </summary>
    public static Fin<PathTally> RunRange(
        long seed,
        long firstBatch,
        long batches,
        int products,
        TallyLayout layout,
        Func<Fin<IPayoff>> createPayoff,
        Call call
    )
    {
        List<BatchRunner> runners = [];
        BatchRunner Register(IPayoff payoff)
        {
            var runner = new BatchRunner(payoff, products, layout, call.Meter);
            lock (runners)
                runners.Add(runner);
            return runner;
        }

        Fin<Unit> RunTask(BatchRunner runner, int task)
        {
            var start = (long)task * BatchesInTask;
            var end = Math.Min(batches, start + BatchesInTask);
            for (var batch = start; batch < end; batch++)
                runner.AddBatch(firstBatch + batch);
            return Outcomes.Done;
        }

        var tasks = (int)((batches + BatchesInTask - 1) / BatchesInTask);
        return from finished in call.For(tasks, () => createPayoff().Map(Register), RunTask)
            select new PathTally(seed, firstBatch * MonteCarlo.Batch, batches * MonteCarlo.Batch, AddSums(runners));
    }

    private static ValueArray<Int128> AddSums(List<BatchRunner> runners)
    {
        var total = new Int128[runners[0].Sums.Length];
        foreach (var runner in runners)
        {
            for (var i = 0; i < total.Length; i++)
                total[i] += runner.Sums[i];
        }

        return new ValueArray<Int128>(total);
    }
}
