using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>Swaps' expected losses, to first order in the expected payoffs of some layers at the same date.</summary>
/// <param name="Inputs">The layers. A term of a <see cref="Dual"/> names one by its index here.</param>
/// <param name="ExpectedLoss">The share of each swap that is lost, at [swap][date].</param>
/// <param name="NotionalReduction">The share that is lost or retired, at [swap][date].</param>
internal sealed record LossLinearisation(
    IReadOnlyList<LayerInput> Inputs,
    Dual[][] ExpectedLoss,
    Dual[][] NotionalReduction
);
