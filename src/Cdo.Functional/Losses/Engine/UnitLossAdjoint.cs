using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>The backward pass, four names at a time. It gives slopes only, in the scenarios that the law last built.</summary>
internal sealed class UnitLossAdjoint(UnitLossConvolver law) : IAdjoint
{
    private readonly Scratch below = new(law.Lattice.Top + 4 + UnitAdjointKernel.Padding);

    public void Dispose() => below.Dispose();

    public void ComputePuts(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> result
    )
    {
        var length = (int)Math.Ceiling(strikes[^1]);
        var suffix = below.Span[..(UnitAdjointKernel.Padding + 1 + length)];
        suffix.Clear();
        suffix[^length..].Fill(Lanes.One);
        for (var row = (probabilities.Length - 1) / 4 * 4; row >= 0; row -= 4)
        {
            var prefix = law.Prefixes.Before(row, out var low);
            law.Work.Add(length + ((10.0 + prefix.Length) * strikes.Length));
            UnitAdjointKernel.Step(
                probabilities[row..Math.Min(row + 4, probabilities.Length)],
                prefix,
                low,
                suffix,
                strikes,
                result[(row * strikes.Length)..]
            );
        }
    }
}
