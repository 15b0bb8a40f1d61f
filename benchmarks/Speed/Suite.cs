using BenchmarkDotNet.Attributes;

namespace Cdo.Benchmarks;

/// <summary>The workloads as BenchmarkDotNet runs them, for its statistics.</summary>
[MemoryDiagnoser]
public class Suite
{
    private Func<object>? timedCall;

    public static IEnumerable<string> Names => Workloads.All.Select(workload => workload.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        var workload = Workloads.All.Single(candidate => candidate.Name == Name);
        timedCall = workload.Prepare();
    }

    [Benchmark]
    public object Run() => timedCall!();
}
