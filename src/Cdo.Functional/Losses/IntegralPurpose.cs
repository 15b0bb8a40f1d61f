namespace Cdo.Functional.Losses;

/// <summary>What is wanted of a <see cref="LossIntegral"/>. It decides how far the lattice must reach.</summary>
internal enum IntegralPurpose
{
    /// <summary>The layers' expected payoffs alone. The lattice stops at the highest strike.</summary>
    Layers,

    /// <summary>The whole distribution as well. The lattice spans every possible loss.</summary>
    Distribution,

    /// <summary>The layers' slopes in each name's default probability. The lattice's error is not measured.</summary>
    Slopes,
}
