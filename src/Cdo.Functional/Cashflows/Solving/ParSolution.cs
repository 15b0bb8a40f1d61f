using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>Note rates, the equity's continuous yield, and the figures that they give. Errors are those of the rates that were solved.</summary>
internal sealed record ParSolution(
    double[] Rates,
    double[] Errors,
    bool[] OutOfReach,
    double? Yield,
    PathStatistics Figures
);
