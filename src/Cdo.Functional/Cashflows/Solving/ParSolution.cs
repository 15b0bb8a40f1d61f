using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>The notes' rates and equity's yield, once Newton's method has settled on them.</summary>
/// <param name="Rates">Each note's coupon or margin.</param>
/// <param name="Errors">The standard error of each rate that was solved for, and zero for the rest.</param>
/// <param name="OutOfReach">For each note, whether no rate brings it to par.</param>
/// <param name="EquityYield">Continuously compounded. Null if there is none.</param>
/// <param name="Figures">The figures of the last pass, a negligible step from these rates.</param>
internal sealed record ParSolution(
    double[] Rates,
    double[] Errors,
    bool[] OutOfReach,
    double? EquityYield,
    PathStatistics Figures
);
