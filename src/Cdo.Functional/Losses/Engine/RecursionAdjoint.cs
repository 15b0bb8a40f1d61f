using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// The slope of each put in every name's conditional default probability, from one pass of its own forward over the
/// names and one back. It gives for all names at once what Cao et al. (2007), eqs. 23-25, give for one.
/// </summary>
/// <remarks>
/// Write L = A + l + S: the loss of the names before one name, its own loss, and the loss of those after it. The
/// forward pass keeps each prefix, which is the distribution of A. The backward pass carries the suffix, which is the
/// function put(y) = E[(y - S)+]. If the name defaults with probability p, and then loses w,
/// <code>
///   dE[(K - L)+] / dp = the sum over j of P(A = j) (put(K - j - w) - put(K - j))
/// </code>
/// </remarks>
internal sealed class RecursionAdjoint(Lattice lattice, WorkMeter meter) : IAdjoint
{
    /// <summary>A suffix starts at 0, and is read one unit past a strike that may be two past the top bucket.</summary>
    public const int SuffixPastTop = 4;

    private readonly RecursionConvolver convolver = new(lattice, meter);
    private readonly PrefixDistributions prefixes = new(lattice.Names.Length, meter);
    private readonly Scratch buckets = new(lattice.Top + 1);
    private readonly Scratch suffixMemory = new(lattice.Top + SuffixPastTop);

    /// <summary>
    /// The function of y whose expectation under a prefix is the response, such as put(y - w) - put(y).
    /// </summary>
    private readonly Scratch integrandMemory = new(lattice.Top + SuffixPastTop);

    public void ComputeResponses(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> responses
    ) => ComputeResponses(response, probabilities, negligible, strikes, otherLoss: [1], responses);

    /// <summary>The same, when L also holds an independent loss of j units with probability otherLoss[j].</summary>
    public void ComputeResponses(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        ReadOnlySpan<double> otherLoss,
        Span<Lanes> responses
    )
    {
        // Pooled names need the puts one unit above each strike too.
        var hasPooledNames = lattice.Pooled.Length > 0;
        var highestPut = (int)Math.Ceiling(strikes[^1]) + (hasPooledNames ? 1 : 0);
        var suffix = suffixMemory.Span[..(highestPut + 1)];
        AdjointKernel.StartSuffix(suffix, otherLoss);
        KeepPrefixes(probabilities, negligible, highestPut);

        // Only pooled names read the suffix after the first row on the lattice. With none, it need not be completed.
        var finalRow = hasPooledNames ? -1 : Array.FindIndex(lattice.Names, name => name.IsOnLattice);
        for (var row = lattice.Names.Length - 1; row >= 0; row--)
        {
            ref readonly var name = ref lattice.Names[row];
            var namesToPass = row == finalRow ? 1 : name.Count;
            var responsesFromRow = responses[(row * strikes.Length)..];
            if (!name.IsOnLattice)
                responsesFromRow[..strikes.Length].Clear();
            else if (response == AdjointResponse.Slope && name.Tiers is null)
                PassPlainRow(row, namesToPass, probabilities[row], strikes, suffix, responsesFromRow);
            else
                PassGeneralRow(response, row, namesToPass, probabilities[row..], strikes, suffix, responsesFromRow);
        }

        if (hasPooledNames)
        {
            var pooledLoss = new ConditionalLossBuckets(buckets.Span, negligible, convolver.Work);
            convolver.AddPooledNames(ref pooledLoss, probabilities);
            PooledAdjoint.ComputeResponses(response, convolver, probabilities, pooledLoss, suffix, strikes, responses);
            pooledLoss.Clear();
        }
    }

    public void Dispose()
    {
        convolver.Dispose();
        prefixes.Dispose();
        buckets.Dispose();
        suffixMemory.Dispose();
        integrandMemory.Dispose();
    }

    /// <summary>
    /// The forward pass. For each row it keeps the distribution of the pooled names, the rows before it, and all but
    /// one of its own names. Only the buckets below the highest put matter.
    /// </summary>
    private void KeepPrefixes(ReadOnlySpan<Lanes> probabilities, Lanes negligible, int highestPut)
    {
        var bucketsNeeded = buckets.Span[..Math.Min(highestPut, buckets.Length)];
        var distribution = new ConditionalLossBuckets(bucketsNeeded, negligible, convolver.Work);
        convolver.AddPooledNames(ref distribution, probabilities);
        prefixes.Clear();
        for (var row = 0; row < lattice.Names.Length; row++)
        {
            ref readonly var name = ref lattice.Names[row];
            if (!name.IsOnLattice)
                continue;

            if (name.Count > 1)
                convolver.AddNamesOfRow(ref distribution, name, probabilities[row..], name.Count - 1);
            prefixes.Keep(row, distribution);
            convolver.AddNamesOfRow(ref distribution, name, probabilities[row..], 1);
        }

        distribution.Clear();
    }

    /// <summary>Gives the slopes of a row that has no tiers, and adds its names to the suffix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassPlainRow(
        int row,
        int namesToPass,
        Lanes probability,
        ReadOnlySpan<double> strikes,
        Span<Lanes> suffix,
        Span<Lanes> slopes
    )
    {
        var steps = lattice.Names[row].Steps;
        var prefix = prefixes.Recall(row, out var lowestBucket);
        var costOfPass = WorkCost.AdjointSuffixPass(suffix.Length, steps.Length);
        convolver.Work.Add(WorkCost.AdjointOfRow(costOfPass, prefix.Length, strikes.Length, tiers: 1));

        // Adding a name to the suffix also gives what its default would change in each put.
        var changeOnDefault = integrandMemory.Span;
        AdjointKernel.AddName(suffix, changeOnDefault, probability, steps);
        AdjointKernel.AverageOverPrefix(prefix, changeOnDefault, strikes, lowestBucket, slopes);
        for (var i = 1; i < namesToPass; i++)
        {
            AdjointKernel.AddName(suffix, changeOnDefault, probability, steps);
            convolver.Work.Add(costOfPass);
        }
    }

    /// <summary>
    /// The same for the slopes of a row and its tiers, or for any row's own loss. Each response is the expectation of a
    /// weighted sum of put(y - step). The probabilities and the responses are from the row on.
    /// </summary>
    private void PassGeneralRow(
        AdjointResponse response,
        int row,
        int namesToPass,
        ReadOnlySpan<Lanes> probabilities,
        ReadOnlySpan<double> strikes,
        Span<Lanes> suffix,
        Span<Lanes> responses
    )
    {
        var name = lattice.Names[row];
        var prefix = prefixes.Recall(row, out var lowestBucket);
        var costOfPass = WorkCost.AdjointSuffixPass(suffix.Length, name.Steps.Length);
        convolver.Work.Add(WorkCost.AdjointOfRow(costOfPass, prefix.Length, strikes.Length, name.Tiers?.Length ?? 1));

        var steps = name.ConditionSteps(probabilities);
        var integrand = integrandMemory.Span;
        var rowsAnswered = response == AdjointResponse.Slope ? name.Tiers!.Length : 1;
        for (var tier = 0; tier < rowsAnswered; tier++)
        {
            var weights = response == AdjointResponse.Slope ? WeighDeepening(name.Tiers!, tier) : WeighByLoss(steps);
            AdjointKernel.MixShiftedPuts(suffix, weights, integrand);
            AdjointKernel.AverageOverPrefix(
                prefix,
                integrand,
                strikes,
                lowestBucket,
                responses[(tier * strikes.Length)..]
            );
        }

        var outcomes = AddSurvival(steps);
        for (var i = 0; i < namesToPass; i++)
        {
            AdjointKernel.MixShiftedPuts(suffix, outcomes, suffix);
            convolver.Work.Add(costOfPass);
        }
    }

    /// <summary>
    /// When a default reaches a tier, that tier's steps replace those of the tier before, or survival.
    /// </summary>
    private static ConditionalLossStep[] WeighDeepening(LossStep[][] tiers, int tier)
    {
        var replaced = tier > 0 ? tiers[tier - 1] : [new LossStep(0, 1)];
        return
        [
            .. tiers[tier].Select(step => new ConditionalLossStep(step.Units, Lane.Broadcast(step.Probability))),
            .. replaced.Select(step => new ConditionalLossStep(step.Units, Lane.Broadcast(-step.Probability))),
        ];
    }

    /// <summary>E[l put(y - l)] weighs each step by its probability times its length.</summary>
    private static ConditionalLossStep[] WeighByLoss(ConditionalLossStep[] steps) =>
        Array.ConvertAll(steps, step => step with { Probability = step.Probability * step.Units });

    private static ConditionalLossStep[] AddSurvival(ConditionalLossStep[] steps)
    {
        var survival = Lanes.One;
        foreach (var step in steps)
            survival -= step.Probability;
        return [new ConditionalLossStep(0, survival), .. steps];
    }
}
