namespace Cdo.Functional.Simulation;

/// <summary>
/// The sums over a range of simulated paths. They are whole numbers, so they add without rounding: ranges run apart,
/// on any machines of one kind, merge to exactly the result of a single run.
/// </summary>
/// <param name="Seed">The simulation's seed.</param>
/// <param name="FirstPath">Where the range starts, counted from 0.</param>
/// <param name="Paths">Its length.</param>
/// <param name="Sums">The sums, in an order and a scale that only the library reads.</param>
public sealed record PathTally(long Seed, long FirstPath, long Paths, ValueArray<Int128> Sums)
{
    private long EndPath => FirstPath + Paths;

    /// <summary>The tally of this range and the one that adjoins it, on either side.</summary>
    public Fin<PathTally> Merge(PathTally other)
    {
        var check = new Check();
        if (check.Present("other", other))
            CheckAdjoins(other, check);
        return check.Outcome(other).Map(AddAdjoining);
    }

    internal PathTally AddAdjoining(PathTally other) =>
        new(
            Seed,
            Math.Min(FirstPath, other.FirstPath),
            Paths + other.Paths,
            [.. Sums.Zip(other.Sums, (a, b) => a + b)]
        );

    private void CheckAdjoins(PathTally other, Check check)
    {
        if (other.Seed != Seed || other.Sums.Count != Sums.Count)
        {
            check.Fail(
                FaultKind.Conflict,
                "other",
                "a tally of another seed or other products",
                "one of the same deal"
            );
        }
        else if (other.FirstPath != EndPath && other.EndPath != FirstPath)
        {
            var found = $"{Text.Show(other.Paths)} paths from {Text.Show(other.FirstPath)}";
            var allowed = $"a range that ends at {Text.Show(FirstPath)} or starts at {Text.Show(EndPath)}";
            check.Fail(FaultKind.Conflict, "other", found, allowed);
        }
    }
}
