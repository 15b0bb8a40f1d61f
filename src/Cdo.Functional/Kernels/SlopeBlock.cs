namespace Cdo.Functional.Kernels;

/// <summary>
/// Eight nodes of the factor, and which of the ascending strikes need the slopes of their puts there.
/// </summary>
/// <param name="Weights">The quadrature weights.</param>
/// <param name="Nodes">The values of the factor.</param>
/// <param name="Unit">The size of a lattice unit, in which puts are measured.</param>
/// <param name="StrikeCount">The number of strikes in all.</param>
/// <param name="FirstStrike">
/// The first strike that needs its put. Calls struck lower are certain to be in the money.
/// </param>
/// <param name="EndStrike">One past the last that does. Calls struck here or higher are worthless.</param>
internal readonly record struct SlopeBlock(
    Lanes Weights,
    Lanes Nodes,
    double Unit,
    int StrikeCount,
    int FirstStrike,
    int EndStrike
);
