using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Names whose loss is a number of lattice steps. No taps means that they add nothing here, or are pooled.</summary>
/// <remarks>Tiers, if any, are the taps of each depth of default, whose probabilities are in this row and those after it.</remarks>
internal readonly record struct LatticeName(int Count, LossStep[] Steps, LossStep[][]? Tiers = null)
{
    /// <summary>Whether it is one name that loses one unit, which the quickest kernels need.</summary>
    public bool IsUnit => Count == 1 && Steps is [{ Step: 1 }];

    /// <summary>The probability of each step in each lane, for a name whose rows start the list.</summary>
    public ConditionalLossStep[] Conditional(ReadOnlySpan<Lanes> probabilities)
    {
        var (taps, tiers) = (new List<ConditionalLossStep>(), Tiers ?? [Steps]);
        for (var tier = 0; tier < tiers.Length; tier++)
        {
            var exactly = Vector512.MaxNative(
                probabilities[tier] - (tier + 1 < tiers.Length ? probabilities[tier + 1] : default),
                default
            );
            foreach (var (step, probability) in tiers[tier])
                taps.Add(new(step, exactly * probability));
        }

        return [.. taps];
    }
}
