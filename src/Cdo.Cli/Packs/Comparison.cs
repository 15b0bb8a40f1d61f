namespace Cdo.Cli.Packs;

/// <summary>A computed figure, beside what its <see cref="Expectation"/> says that it should be.</summary>
/// <param name="Pack">The name of the pack.</param>
/// <param name="Case">The name of the case.</param>
/// <param name="Path">Where the figure is in the command's JSON.</param>
/// <param name="Computed">Null if the command failed, or gave no such figure.</param>
/// <param name="Reference">The converged value, if there is one.</param>
/// <param name="Published">The published value, if there is one.</param>
/// <param name="Passed">Whether the figure is within tolerance of each target.</param>
/// <param name="Note">Why it failed, or that the published value is not a target.</param>
internal sealed record Comparison(
    string Pack,
    string Case,
    string Path,
    double? Computed,
    double? Reference,
    double? Published,
    bool Passed,
    string? Note
);
