namespace Cdo.Validation;

/// <summary>The default intensities of Duffie and Gârleanu (2001). Shared with tests and benchmarks.</summary>
internal static class DuffieGarleanu
{
    /// <summary>
    /// Sets 1 to 4 of table 3, at indices 0 to 3. The columns are κ, θ, σ, the jumps' rate ℓ, their mean size μ, and
    /// the correlation ρ, which is that of the base case throughout.
    /// </summary>
    public static IReadOnlyList<Affine> ParameterSets { get; } =
    [
        new(0.6, 0.02, 0.141, 0.2, 0.1, 0.5),
        new(0.6, 0.0156, 0, 0.2, 0.1132, 0.5),
        new(0.6, 0.0373, 0.141, 0.0384, 0.25, 0.5),
        new(0.6, 0.0005, 0.141, 0.528, 0.06, 0.5),
    ];

    /// <summary>Set 1.</summary>
    public static Affine BaseCase => ParameterSets[0];
}
