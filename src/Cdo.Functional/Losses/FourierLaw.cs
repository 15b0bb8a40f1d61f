using System.Numerics;
using System.Runtime.InteropServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Conditionally independent names, by the product of their characteristic functions: Laurent and Gregory (2004).</summary>
internal sealed class FourierLaw : ConditionalLaw
{
    private const double MostWork = 6e7;

    private readonly int steps;
    private readonly (double Sin, double Cos)[] roots;
    private readonly Scratch memory;

    public FourierLaw(Lattice lattice, Meter meter)
        : base(lattice, meter)
    {
        // The transform wraps round, so it must span the whole range of the sum and not only the strikes.
        var range = lattice.Rungs.Sum(rung => rung.Taps.Length > 0 ? (double)rung.Count * rung.Taps[^1].Step : 0);
        if (range >= 1 << 20 || range * lattice.Rungs.Sum(rung => (double)rung.Taps.Length) > MostWork)
            throw new AbortException(
                FaultKind.TooLarge,
                "method",
                $"a pool that spans {Text.Of(range)} lattice points, too many to transform",
                "the recursion method for this pool"
            );

        steps = (int)range;
        var length = (int)BitOperations.RoundUpToPowerOf2((uint)steps + 2);
        roots = FourierKernel.Roots(length, Tab);
        memory = new Scratch(2 * length, meter);
    }

    public override void Dispose()
    {
        memory.Dispose();
        base.Dispose();
    }

    protected override void AddNames(ref Band band, ReadOnlySpan<Lanes> probabilities)
    {
        var function = MemoryMarshal.Cast<Lanes, ComplexLanes>(memory.Span);
        var half = function[..((function.Length / 2) + 1)];
        half.Fill(new(Lanes.One, default));
        for (var row = 0; row < probabilities.Length; row++)
        {
            if (Lattice.Rungs[row] is not { Taps.Length: > 0 } rung)
                continue;

            Tab.Add(100 + (half.Length * (3.0 + rung.Taps.Length + (3 * Math.Log2(rung.Count)))));
            FourierKernel.AddNames(half, roots, rung.Conditional(probabilities[row..]), rung.Count);
        }

        FourierKernel.Invert(function, roots, Tab);
        band.High = Math.Min(steps, band.Top);
        for (var j = 0; j <= band.High; j++)
            band.Buckets[j] = function[j].Real / function.Length;
        band.Trim();
        AddGrains(ref band, probabilities);
    }
}
