using BenchmarkDotNet.Running;
using Cdo.Benchmarks;

return args switch
{
    ["ratios", var driver, .. var only] => Ratios.Run(driver, only),
    ["cancellation", .. var only] => Cancellation.Run(only),
    ["load"] => await Load.Run(),
    _ => BenchmarkSwitcher.FromTypes([typeof(Suite)]).Run(args).Any(summary => summary.HasCriticalValidationErrors)
        ? 1
        : 0,
};
