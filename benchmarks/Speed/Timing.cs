using System.Diagnostics;

namespace Cdo.Benchmarks;

/// <summary>What one call costs: its time, and the bytes that it allocates on the calling thread.</summary>
internal sealed record Timing(double Seconds, long Bytes)
{
    /// <summary>Time for the compiler to optimise the call. The calls that fit in it also size the batches.</summary>
    private const double WarmUpSeconds = 2;

    /// <summary>So a batch lasts about 50 ms, unless one call is longer.</summary>
    private const int BatchesPerWarmUp = 40;

    // More batches give a better chance of an undisturbed one, but a slow call cannot afford many.
    private const int FewestBatches = 3;
    private const int MostBatches = 15;

    /// <summary>The time is the best of several batches, as for QuantLib. The bytes are the mean of them all.</summary>
    public static Timing Measure(Func<object> call)
    {
        var warmUpCalls = WarmUp(call);
        var callsPerBatch = Math.Max(1, warmUpCalls / BatchesPerWarmUp);
        var batches = Math.Clamp(warmUpCalls / 2, FewestBatches, MostBatches);

        var bestSeconds = double.MaxValue;
        var bytesBefore = GC.GetAllocatedBytesForCurrentThread();
        for (var batch = 0; batch < batches; batch++)
        {
            var clock = Stopwatch.StartNew();
            for (var i = 0; i < callsPerBatch; i++)
                call();

            bestSeconds = Math.Min(bestSeconds, clock.Elapsed.TotalSeconds / callsPerBatch);
        }

        var bytes = GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
        return new(bestSeconds, bytes / (callsPerBatch * batches));
    }

    /// <summary>Returns the number of calls made.</summary>
    private static int WarmUp(Func<object> call)
    {
        var calls = 0;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < WarmUpSeconds)
        {
            call();
            calls++;
        }

        return calls;
    }
}
