using BenchmarkDotNet.Running;
using Cdo.Benchmarks;

var passed = args switch
{
    ["ratios", var quantLibDriver, .. var only] => Ratios.Run(quantLibDriver, new NameFilter(only)),
    ["cancellation", .. var only] => MeasureCancellation(new NameFilter(only)),
    ["load"] => await LoadTest.Run(),
    _ => RunBenchmarkDotNet(args),
};
return passed ? 0 : 1;

// The delays have no target, so this always passes.
static bool MeasureCancellation(NameFilter filter)
{
    CancellationTest.Run(filter);
    return true;
}

static bool RunBenchmarkDotNet(string[] arguments)
{
    var summaries = BenchmarkSwitcher.FromTypes([typeof(Suite)]).Run(arguments);
    return !summaries.Any(summary => summary.HasCriticalValidationErrors);
}
