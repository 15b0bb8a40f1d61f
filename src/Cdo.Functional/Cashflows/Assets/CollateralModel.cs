using Cdo.Functional.Models;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>The collateral, with all that is needed to draw its paths.</summary>
/// <param name="Collateral">What the assets promise.</param>
/// <param name="CreateSampler">Makes one thread's sampler of their defaults.</param>
/// <param name="Settings">Those of the simulation.</param>
/// <param name="Reinvests">Whether each path also offers new bonds, for the reserve to buy.</param>
internal sealed record CollateralModel(
    Collateral Collateral,
    SamplerFactory CreateSampler,
    MonteCarlo Settings,
    bool Reinvests
);
