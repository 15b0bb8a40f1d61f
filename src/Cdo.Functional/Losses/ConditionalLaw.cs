using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Builds the distribution of a sum on a lattice, in eight scenarios at once. It owns buffers, so it serves one thread.</summary>
internal abstract class ConditionalLaw(Lattice lattice, Meter meter) : IDisposable
{
    private readonly Scratch buckets = new(lattice.Top + 1, meter);
    private readonly Scratch work = new(lattice.Top + 1, meter);

    public Lattice Lattice => lattice;

    public Tab Tab { get; } = new(meter);

    protected Span<Lanes> Work => work.Span;

    /// <summary>The band must be cleared before the next is built.</summary>
    public Band Build(ReadOnlySpan<Lanes> probabilities, Lanes negligible)
    {
        var band = new Band(buckets.Span, negligible, Tab);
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
        if (lattice.Grains.Length == 0)
            return;

        var terms = PooledKernel.Project(PooledKernel.Sum(lattice.Grains, probabilities), Work, out var first);
        Tab.Add((4 * lattice.Grains.Length) + (40 * terms.Length));
        RecursionKernel.Convolve(ref band, terms, first, 1);
    }

    protected abstract void AddNames(ref Band band, ReadOnlySpan<Lanes> probabilities);
}

/// <summary>Conditionally independent names, each added by the quickest kernel that suits it.</summary>
internal sealed class RecursionLaw : ConditionalLaw
{
    private const int FewestForBinomial = 8;

    /// <summary>A longer run could not be cancelled in time.</summary>
    private const int LongestRun = 4096;

    /// <summary>Runs of rows that have anything to add. A run of several is of single names that lose one unit.</summary>
    private readonly List<(int Start, int Length)> runs = [];

    public RecursionLaw(Lattice lattice, Meter meter)
        : base(lattice, meter)
    {
        meter.Spend(5.0 * lattice.Rungs.Length);
        for (var i = 0; i < lattice.Rungs.Length; i++)
        {
            if (i > 0 && lattice.Rungs[i].IsUnit && lattice.Rungs[i - 1].IsUnit && runs[^1].Length < LongestRun)
                runs[^1] = (runs[^1].Start, runs[^1].Length + 1);
            else if (lattice.Rungs[i].Taps.Length > 0)
                runs.Add((i, 1));
        }
    }

    /// <summary>Adds some of a rung's names. Its rows start the list of probabilities.</summary>
    public void Add(ref Band band, Rung rung, scoped ReadOnlySpan<Lanes> probabilities, int count)
    {
        if (rung is { Tiers: null, Taps: [{ Step: > 0 and var step }] } && count >= FewestForBinomial)
        {
            RecursionKernel.AddEqualNames(ref band, probabilities[0], count, step, Work);
            return;
        }

        var tiered = rung.Tiers is null ? null : rung.Conditional(probabilities);
        for (var i = 0; i < count && !band.IsEmpty; i++)
        {
            if (tiered is null)
                RecursionKernel.AddName(ref band, probabilities[0], rung.Taps);
            else
                RecursionKernel.AddName(ref band, tiered);
        }
    }

    protected override void AddNames(ref Band band, ReadOnlySpan<Lanes> probabilities)
    {
        AddGrains(ref band, probabilities);
        foreach (var (start, length) in runs)
        {
            if (length > 1)
                RecursionKernel.AddUnitNames(ref band, probabilities.Slice(start, length));
            else
                Add(ref band, Lattice.Rungs[start], probabilities[start..], Lattice.Rungs[start].Count);
        }
    }
}
