using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Builds the distribution of a sum on a lattice, in eight scenarios at once. It owns buffers, so it serves one thread.</summary>
internal abstract class ConditionalLaw(Lattice lattice) : IDisposable
{
    private readonly Scratch buckets = new(lattice.Top + 1);
    private readonly Scratch work = new(lattice.Top + 1);

    public Lattice Lattice => lattice;

    protected Span<Lanes> Work => work.Span;

    /// <summary>The band must be cleared before the next is built.</summary>
    public Band Build(ReadOnlySpan<Lanes> probabilities, Lanes negligible)
    {
        var band = new Band(buckets.Span, negligible);
        AddNames(ref band, probabilities);
        return band;
    }

    public virtual void Dispose()
    {
        buckets.Dispose();
        work.Dispose();
    }

    /// <summary>Adds the names that are too small for the lattice.</summary>
    public void AddGrains(ref Band band, ReadOnlySpan<Lanes> probabilities)
    {
        if (lattice.Grains.Length > 0)
            RecursionKernel.Convolve(ref band, PooledKernel.Project(PooledKernel.Sum(lattice.Grains, probabilities), Work, out var first), first, 1);
    }

    protected abstract void AddNames(ref Band band, ReadOnlySpan<Lanes> probabilities);
}

/// <summary>Conditionally independent names, each added by the quickest kernel that suits it.</summary>
internal sealed class RecursionLaw : ConditionalLaw
{
    private const int FewestForBinomial = 8;

    private readonly Execution execution;

    /// <summary>Runs of rows that have anything to add. A run of several is of single names that lose one unit.</summary>
    private readonly List<(int Start, int Length)> runs = [];

    public RecursionLaw(Lattice lattice, Execution execution)
        : base(lattice)
    {
        this.execution = execution;
        for (var i = 0; i < lattice.Rungs.Length; i++)
        {
            if (i > 0 && IsUnit(lattice.Rungs[i]) && IsUnit(lattice.Rungs[i - 1]))
                runs[^1] = (runs[^1].Start, runs[^1].Length + 1);
            else if (lattice.Rungs[i].Taps.Length > 0)
                runs.Add((i, 1));
        }
    }

    public void AddEqual(ref Band band, Lanes probability, int count, Tap[] taps)
    {
        if (taps is [{ Step: > 0 and var step }] && count >= FewestForBinomial)
        {
            RecursionKernel.AddEqualNames(ref band, probability, count, step, Work);
            return;
        }

        for (var i = 0; i < count && !band.IsEmpty; i++)
            RecursionKernel.AddName(ref band, probability, taps);
        execution.StopIfCancelled();
    }

    protected override void AddNames(ref Band band, ReadOnlySpan<Lanes> probabilities)
    {
        AddGrains(ref band, probabilities);
        foreach (var (start, length) in runs)
        {
            if (length > 1)
                RecursionKernel.AddUnitNames(ref band, probabilities.Slice(start, length));
            else if (Lattice.Rungs[start].Tiers is not null)
                AddTiered(ref band, Lattice.Rungs[start].Conditional(probabilities[start..]), Lattice.Rungs[start].Count);
            else
                AddEqual(ref band, probabilities[start], Lattice.Rungs[start].Count, Lattice.Rungs[start].Taps);
        }
    }

    private static bool IsUnit(Rung rung) => rung is { Count: 1, Taps: [{ Step: 1 }] };

    private void AddTiered(ref Band band, LaneTap[] taps, int count)
    {
        for (var i = 0; i < count && !band.IsEmpty; i++)
            RecursionKernel.AddName(ref band, taps);
        execution.StopIfCancelled();
    }
}
