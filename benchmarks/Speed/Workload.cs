namespace Cdo.Benchmarks;

/// <summary>A piece of work, and how long it may take.</summary>
/// <param name="Name">As in docs/performance.md.</param>
/// <param name="Baseline">The name of an earlier workload, or <see cref="QuantLib"/>.</param>
/// <param name="Target">The most that its time may be, as a multiple of the baseline's.</param>
/// <param name="Prepare">Builds the input, which is not timed, and returns the call that is.</param>
internal sealed record Workload(string Name, string Baseline, double Target, Func<Func<object>> Prepare)
{
    /// <summary>The baseline that is QuantLib's time for W1.</summary>
    public const string QuantLib = "Q";
}
