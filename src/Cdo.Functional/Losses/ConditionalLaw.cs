using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Builds the distribution of a sum on a lattice, in eight scenarios at once. It owns buffers, so it serves one thread.</summary>
internal abstract class LossConvolver(Lattice lattice, WorkMeter meter) : IDisposable
{
    private readonly Scratch buckets = new(lattice.Top + 1, meter);
    private readonly Scratch work = new(lattice.Top + 1, meter);

    public Lattice Lattice => lattice;

    public WorkBatch Work { get; } = new(meter);

    protected Span<Lanes> Terms => work.Span;

    /// <summary>The band must be cleared before the next is built.</summary>
    public ConditionalLossBuckets Convolve(ReadOnlySpan<Lanes> probabilities, Lanes negligible)
    {
        var band = new ConditionalLossBuckets(buckets.Span, negligible, Work);
        AddNames(ref band, probabilities);
        return band;
    }

    public virtual void Dispose()
    {
        buckets.Dispose();
        work.Dispose();
    }

    /// <summary>Adds the names that are too small for the lattice.</summary>
    public void AddPooledNames(ref ConditionalLossBuckets band, ReadOnlySpan<Lanes> probabilities)
    {
        if (lattice.Pooled.Length == 0)
            return;

        var terms = PooledKernel.Project(PooledKernel.Sum(lattice.Pooled, probabilities), Terms, out var first);
        Work.Add((4 * lattice.Pooled.Length) + (40 * terms.Length));
        RecursionKernel.Convolve(ref band, terms, first, 1);
    }

    protected abstract void AddNames(ref ConditionalLossBuckets band, ReadOnlySpan<Lanes> probabilities);
}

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
