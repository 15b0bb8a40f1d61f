using BenchmarkDotNet.Running;
using Cdo.Benchmarks;

if (args is ["ratios", var driver, .. var only])
    return Ratios.Run(driver, only);

if (args is ["cancellation", .. var calls])
    return Cancellation.Run(calls);

BenchmarkSwitcher.FromTypes([typeof(Suite)]).Run(args);
return 0;
