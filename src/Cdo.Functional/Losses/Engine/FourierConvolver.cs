using System.Numerics;
using System.Runtime.InteropServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Conditionally independent names, by the product of their characteristic functions: Laurent and Gregory (2004).</summary>
internal sealed class FourierConvolver : LossConvolver
{
    private const double MostWork = 6e7;

    private readonly int steps;
    private readonly (double Sin, double Cos)[] roots;
    private readonly Scratch memory;

    public FourierConvolver(Lattice lattice, WorkMeter meter)
        : base(lattice, meter)
    {
        // The transform wraps round, so it must span the whole range of the sum and not only the strikes.
        var range = lattice.Names.Sum(rung => rung.Steps.Length > 0 ? (double)rung.Count * rung.Steps[^1].Step : 0);
        if (range >= 1 << 20 || range * lattice.Names.Sum(rung => (double)rung.Steps.Length) > MostWork)
            throw new AbortException(
                FaultKind.TooLarge,
                "method",
                $"a pool that spans {Text.Show(range)} lattice points, too many to transform",
                "the recursion method for this pool"
            );

        steps = (int)range;
        var length = (int)BitOperations.RoundUpToPowerOf2((uint)steps + 2);
        roots = FourierKernel.Roots(length, Work);
        memory = new Scratch(2 * length, meter);
    }

    public override void Dispose()
    {
        memory.Dispose();
        base.Dispose();
    }

    protected override void AddNames(ref ConditionalLossBuckets band, ReadOnlySpan<Lanes> probabilities)
    {
        var function = MemoryMarshal.Cast<Lanes, ComplexLanes>(memory.Span);
        var half = function[..((function.Length / 2) + 1)];
        half.Fill(new(Lanes.One, default));
        for (var row = 0; row < probabilities.Length; row++)
        {
            if (Lattice.Names[row] is not { Steps.Length: > 0 } rung)
                continue;

            Work.Add(100 + (half.Length * (3.0 + rung.Steps.Length + (3 * Math.Log2(rung.Count)))));
            FourierKernel.AddNames(half, roots, rung.Conditional(probabilities[row..]), rung.Count);
        }

        FourierKernel.Invert(function, roots, Work);
        band.High = Math.Min(steps, band.Top);
        for (var j = 0; j <= band.High; j++)
            band.Buckets[j] = function[j].Real / function.Length;
        band.Trim();
        AddPooledNames(ref band, probabilities);
    }
}
