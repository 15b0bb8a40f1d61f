using BenchmarkDotNet.Running;
using Cdo.Benchmarks;

if (args is ["ratios", var driver, .. var only])
    return Ratios.Run(driver, only);

BenchmarkSwitcher.FromTypes([typeof(Suite)]).Run(args);
return 0;
