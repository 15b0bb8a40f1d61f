using System.Numerics;
using System.Runtime.InteropServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// Conditionally independent names, by the product of their characteristic functions: Laurent and Gregory (2004).
/// E[exp(iuL)] = the product over names of 1 - p + p E[exp(iul)], for default probability p and loss given default l.
/// </summary>
internal sealed class FourierConvolver : LossConvolver
{
    /// <summary>A loss of this many units is refused: its transform would take over a hundred megabytes.</summary>
    private const double TooManyUnits = 1 << 20;

    /// <summary>The most lattice points x loss steps. Beyond it the recursion is the only practical method.</summary>
    private const double MostWork = 6e7;

    /// <summary>In lattice units.</summary>
    private readonly int largestLoss;
    private readonly (double Sin, double Cos)[] rootsOfUnity;

    /// <summary>A real and an imaginary part for each frequency.</summary>
    private readonly Scratch transformMemory;

    private FourierConvolver(Lattice lattice, int largestLoss, WorkMeter meter)
        : base(lattice, meter)
    {
        this.largestLoss = largestLoss;
        var frequencies = (int)BitOperations.RoundUpToPowerOf2((uint)largestLoss + 2);
        rootsOfUnity = FourierKernel.ComputeRootsOfUnity(frequencies, Work);
        transformMemory = new Scratch(2 * frequencies, meter);
    }

    /// <summary>The convolver, or a fault if the pool is too large to transform.</summary>
    public static Fin<LossConvolver> Create(Lattice lattice, WorkMeter meter)
    {
        // The transform wraps round, so it must span the whole range of the loss and not only the strikes.
        var largestLoss = Lattice.SumLargestLosses(lattice.Names);
        var lossSteps = lattice.Names.Sum(name => (double)name.Steps.Length);
        if (largestLoss >= TooManyUnits || largestLoss * lossSteps > MostWork)
        {
            return new Fault(
                FaultKind.TooLarge,
                "method",
                $"a pool that spans {Text.Show(largestLoss)} lattice points, too many to transform",
                "the recursion method for this pool"
            );
        }

        return new FourierConvolver(lattice, (int)largestLoss, meter);
    }

    public override void Dispose()
    {
        transformMemory.Dispose();
        base.Dispose();
    }

    protected override void AddNames(ref ConditionalLossBuckets distribution, ReadOnlySpan<Lanes> probabilities)
    {
        // Probabilities are real, so the upper half of the frequencies mirrors the lower.
        var transform = MemoryMarshal.Cast<Lanes, ComplexLanes>(transformMemory.Span);
        var lowerHalf = transform[..((transform.Length / 2) + 1)];
        lowerHalf.Fill(new ComplexLanes(Lanes.One, Lanes.Zero));
        for (var row = 0; row < probabilities.Length; row++)
        {
            var name = Lattice.Names[row];
            if (!name.IsOnLattice)
                continue;

            Work.Add(WorkCost.CharacteristicFunctionOfRow(lowerHalf.Length, name.Steps.Length, name.Count));
            FourierKernel.AddNames(lowerHalf, rootsOfUnity, name.ConditionSteps(probabilities[row..]), name.Count);
        }

        FourierKernel.Invert(transform, rootsOfUnity, Work);
        distribution.High = Math.Min(largestLoss, distribution.Top);
        for (var bucket = 0; bucket <= distribution.High; bucket++)
            distribution.Buckets[bucket] = transform[bucket].Real / transform.Length;
        distribution.DropNegligibleBuckets();
        AddPooledNames(ref distribution, probabilities);
    }
}
