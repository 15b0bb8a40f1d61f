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
