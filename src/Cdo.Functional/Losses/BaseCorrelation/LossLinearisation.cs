using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>What each swap has lost, and what is gone of it, by date: Lost[swap][date], as functions of the ingredients.</summary>
internal sealed record LossLinearisation(
    IReadOnlyList<LayerInput> Inputs,
    Dual[][] ExpectedLoss,
    Dual[][] NotionalReduction
);
