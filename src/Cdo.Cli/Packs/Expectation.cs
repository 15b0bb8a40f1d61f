namespace Cdo.Cli.Packs;

/// <summary>A figure of a command's output, with a converged value, a published one, or both.</summary>
/// <param name="Path">Where the figure is in the command's JSON, such as results.0.parSpreadBp.</param>
/// <param name="Reference">The converged value.</param>
/// <param name="Tolerance">The absolute distance allowed from the converged value.</param>
/// <param name="Published">The value that a source prints.</param>
/// <param name="PublishedTolerance">The absolute distance allowed from the published value.</param>
/// <param name="NotReproduced">Why the published value is not a target, if it is not.</param>
internal sealed record Expectation(
    string Path,
    double? Reference = null,
    double? Tolerance = null,
    double? Published = null,
    double? PublishedTolerance = null,
    string? NotReproduced = null
)
{
    /// <summary>Whether it has a target, and a tolerance for each. Without, it could never fail.</summary>
    public bool IsTestable
    {
        get
        {
            var hasTarget = Reference is not null || TargetsPublished;
            var canTestReference = Reference is null || Tolerance >= 0;
            var canTestPublished = !TargetsPublished || PublishedTolerance >= 0;
            return hasTarget && canTestReference && canTestPublished;
        }
    }

    private bool TargetsPublished => Published is not null && NotReproduced is null;

    /// <summary>Why a computed figure fails, or null if it passes.</summary>
    public string? ExplainMiss(double computed)
    {
        if (Distance(computed, Reference) > Tolerance)
            return $"more than {Tolerance} from the reference";
        if (TargetsPublished && Distance(computed, Published) > PublishedTolerance)
            return $"more than {PublishedTolerance} from the published figure";
        return null;
    }

    private static double Distance(double computed, double? target) =>
        target is null ? 0 : Math.Abs(computed - target.Value);
}
