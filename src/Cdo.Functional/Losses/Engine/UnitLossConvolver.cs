using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// The recursion for single names that each lose one unit. It keeps the distribution before every fourth name, so it is
/// the forward pass of <see cref="UnitLossAdjoint"/> too.
/// </summary>
internal sealed class UnitLossConvolver(Lattice lattice, WorkMeter meter) : LossConvolver(lattice, meter)
{
    /// <summary>As many as the kernels take in one pass over the buckets.</summary>
    public const int NamesPerPass = 4;

    public PrefixDistributions Prefixes { get; } = new(lattice.Names.Length, meter);

    public override void Dispose()
    {
        Prefixes.Dispose();
        base.Dispose();
    }

    protected override void AddNames(ref ConditionalLossBuckets distribution, ReadOnlySpan<Lanes> probabilities)
    {
        Prefixes.Clear();
        for (var row = 0; row < probabilities.Length; row += NamesPerPass)
        {
            var endRow = Math.Min(row + NamesPerPass, probabilities.Length);
            Prefixes.Keep(row, distribution);
            RecursionKernel.AddUnitNames(ref distribution, probabilities[row..endRow]);
        }
    }
}
