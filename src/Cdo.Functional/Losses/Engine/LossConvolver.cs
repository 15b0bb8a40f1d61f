using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// Builds the conditional distribution of the loss on a lattice, in eight scenarios at once, from the rows' conditional
/// default probabilities. <see cref="RecursionConvolver"/> is the usual one. It owns buffers, so it serves one thread.
/// </summary>
internal abstract class LossConvolver(Lattice lattice, WorkMeter meter) : IDisposable
{
    private readonly Scratch buckets = new(lattice.Top + 1, meter);
    private readonly Scratch addend = new(lattice.Top + 1, meter);

    public Lattice Lattice => lattice;

    public WorkBatch Work { get; } = new(meter);

    /// <summary>Room for the distribution of a group of names, before it is convolved with the rest.</summary>
    protected Span<Lanes> Addend => addend.Span;

    /// <summary>The convolver that suits an integral, its lattice and its model's clusters.</summary>
    public static Fin<LossConvolver> Create(
        LossIntegral integral,
        Lattice lattice,
        IReadOnlyList<Cluster> clusters,
        WorkMeter meter
    )
    {
        if (clusters.Count > 0)
            return ClusterConvolver.CreateForClusters(integral, lattice, clusters, meter);
        if (integral.Purpose == IntegralPurpose.Slopes && Array.TrueForAll(lattice.Names, name => name.IsUnit))
            return new UnitLossConvolver(lattice, meter);

        return CreateIndependent(integral.LossModel.Method, lattice, meter);
    }

    /// <summary>The convolver of a method, for names that are independent in each scenario.</summary>
    public static Fin<LossConvolver> CreateIndependent(Method method, Lattice lattice, WorkMeter meter) =>
        method is Fourier ? FourierConvolver.Create(lattice, meter) : new RecursionConvolver(lattice, meter);

    /// <summary>The distribution of the loss. It must be cleared before the next is built.</summary>
    /// <param name="probabilities">Each row's conditional default probability.</param>
    /// <param name="negligible">The probability below which a bucket at either end may be dropped.</param>
    public ConditionalLossBuckets Convolve(ReadOnlySpan<Lanes> probabilities, Lanes negligible)
    {
        var distribution = new ConditionalLossBuckets(buckets.Span, negligible, Work);
        AddNames(ref distribution, probabilities);
        return distribution;
    }

    /// <summary>
    /// Adds the names that are too small for the lattice, as one loss with their first three cumulants.
    /// </summary>
    public void AddPooledNames(ref ConditionalLossBuckets distribution, ReadOnlySpan<Lanes> probabilities)
    {
        if (lattice.Pooled.Length == 0)
            return;

        var cumulants = PooledKernel.SumCumulants(lattice.Pooled, probabilities);
        var pooledLoss = PooledKernel.ProjectOntoLattice(cumulants, Addend, out var firstBucket);
        Work.Add(WorkCost.PooledNamesProjection(lattice.Pooled.Length, pooledLoss.Length));
        RecursionKernel.Convolve(ref distribution, pooledLoss, firstBucket, 1);
    }

    public virtual void Dispose()
    {
        buckets.Dispose();
        addend.Dispose();
    }

    /// <summary>Adds every name to a distribution that starts with all its probability at no loss.</summary>
    protected abstract void AddNames(ref ConditionalLossBuckets distribution, ReadOnlySpan<Lanes> probabilities);
}
