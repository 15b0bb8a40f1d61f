using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// The backward pass of <see cref="RecursionAdjoint"/> for single names that each lose one unit, four at a time. Its
/// forward pass is the convolver's own, so it gives slopes only, and only in the scenarios that were last convolved.
/// </summary>
internal sealed class UnitLossAdjoint(UnitLossConvolver convolver) : IAdjoint
{
    private const int NamesPerPass = UnitLossConvolver.NamesPerPass;

    /// <summary>P(S &lt; y) for the loss S of the names passed so far, after the kernel's padding.</summary>
    private readonly Scratch suffixMemory = new(
        UnitAdjointKernel.Padding + convolver.Lattice.Top + RecursionAdjoint.SuffixPastTop
    );

    public void ComputeResponses(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> responses
    )
    {
        // With no name passed S = 0, so P(S < y) is 0 at y = 0, and 1 from there up to the highest strike.
        var buckets = (int)Math.Ceiling(strikes[^1]);
        var suffix = suffixMemory.Span[..(UnitAdjointKernel.Padding + 1 + buckets)];
        suffix.Clear();
        suffix[^buckets..].Fill(Lanes.One);

        var firstRowOfLastPass = (probabilities.Length - 1) / NamesPerPass * NamesPerPass;
        for (var row = firstRowOfLastPass; row >= 0; row -= NamesPerPass)
        {
            var endRow = Math.Min(row + NamesPerPass, probabilities.Length);
            var prefix = convolver.Prefixes.Recall(row, out var lowestBucket);
            var slopes = responses[(row * strikes.Length)..];
            convolver.Work.Add(WorkCost.AdjointOfFourNames(buckets, prefix.Length, strikes.Length));
            UnitAdjointKernel.StepBackFourNames(
                probabilities[row..endRow],
                prefix,
                lowestBucket,
                suffix,
                strikes,
                slopes
            );
        }
    }

    public void Dispose() => suffixMemory.Dispose();
}
