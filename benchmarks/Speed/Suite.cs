using BenchmarkDotNet.Attributes;

namespace Cdo.Benchmarks;

[MemoryDiagnoser]
public class Suite
{
    private Func<object> run = () => 0;

    public static IEnumerable<string> Names => Workloads.All.Select(workload => workload.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => run = Workloads.All.Single(workload => workload.Name == Name).Prepare();

    [Benchmark]
    public object Run() => run();
}
