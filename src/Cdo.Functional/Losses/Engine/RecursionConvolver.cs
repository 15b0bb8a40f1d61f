using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Conditionally independent names, each added by the quickest kernel that suits it.</summary>
internal sealed class RecursionConvolver : LossConvolver
{
    private const int FewestForBinomial = 8;

    /// <summary>A longer run could not be cancelled in time.</summary>
    private const int LongestRun = 4096;

    /// <summary>Runs of rows that have anything to add. A run of several is of single names that lose one unit.</summary>
    private readonly List<(int Start, int Length)> runs = [];

    public RecursionConvolver(Lattice lattice, WorkMeter meter)
        : base(lattice, meter)
    {
        meter.Spend(5.0 * lattice.Names.Length);
        for (var i = 0; i < lattice.Names.Length; i++)
        {
            if (i > 0 && lattice.Names[i].IsUnit && lattice.Names[i - 1].IsUnit && runs[^1].Length < LongestRun)
                runs[^1] = (runs[^1].Start, runs[^1].Length + 1);
            else if (lattice.Names[i].Steps.Length > 0)
                runs.Add((i, 1));
        }
    }

    /// <summary>Adds some of a rung's names. Its rows start the list of probabilities.</summary>
    public void Add(
        ref ConditionalLossBuckets band,
        LatticeName rung,
        scoped ReadOnlySpan<Lanes> probabilities,
        int count
    )
    {
        if (rung is { Tiers: null, Steps: [{ Step: > 0 and var step }] } && count >= FewestForBinomial)
        {
            RecursionKernel.AddEqualNames(ref band, probabilities[0], count, step, Terms);
            return;
        }

        var tiered = rung.Tiers is null ? null : rung.Conditional(probabilities);
        for (var i = 0; i < count && !band.IsEmpty; i++)
        {
            if (tiered is null)
                RecursionKernel.AddName(ref band, probabilities[0], rung.Steps);
            else
                RecursionKernel.AddName(ref band, tiered);
        }
    }

    protected override void AddNames(ref ConditionalLossBuckets band, ReadOnlySpan<Lanes> probabilities)
    {
        AddPooledNames(ref band, probabilities);
        foreach (var (start, length) in runs)
        {
            if (length > 1)
                RecursionKernel.AddUnitNames(ref band, probabilities.Slice(start, length));
            else
                Add(ref band, Lattice.Names[start], probabilities[start..], Lattice.Names[start].Count);
        }
    }
}
