using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>The recursion for single names that each lose one unit. It keeps every fourth prefix, so it is the adjoint's forward pass too.</summary>
internal sealed class UnitLossConvolver(Lattice lattice, WorkMeter meter) : LossConvolver(lattice, meter)
{
    public PrefixDistributions Prefixes { get; } = new(lattice.Names.Length, meter);

    public override void Dispose()
    {
        Prefixes.Dispose();
        base.Dispose();
    }

    protected override void AddNames(ref ConditionalLossBuckets band, ReadOnlySpan<Lanes> probabilities)
    {
        Prefixes.Clear();
        for (var row = 0; row < probabilities.Length; row += 4)
        {
            Prefixes.Keep(row, band);
            RecursionKernel.AddUnitNames(ref band, probabilities[row..Math.Min(row + 4, probabilities.Length)]);
        }
    }
}
