using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>The equal names of one row, with the loss of one of them in whole lattice units.</summary>
/// <param name="Count">The names in the row. Zero if the row is a tier of the name before it.</param>
/// <param name="Steps">
/// The outcomes of a default, ascending. None if the row adds nothing on the lattice, or its names are pooled.
/// </param>
/// <param name="Tiers">
/// Under Krekel's recovery, the outcomes at each depth of default. The probability of reaching each depth is that of
/// this row, and then of the rows after it.
/// </param>
internal readonly record struct LatticeName(int Count, LossStep[] Steps, LossStep[][]? Tiers = null)
{
    /// <summary>Whether it is one name that loses one unit, which the quickest kernels need.</summary>
    public bool IsUnit => Count == 1 && Steps is [{ Units: 1 }];

    public bool IsOnLattice => Steps.Length > 0;

    /// <summary>The most that the row can lose on the lattice, in units.</summary>
    public double LargestLoss => IsOnLattice ? (double)Count * Steps[^1].Units : 0;

    /// <summary>The probability that one name defaults and loses each step, in each scenario.</summary>
    /// <param name="probabilities">The conditional default probabilities, from this row on.</param>
    public ConditionalLossStep[] ConditionSteps(ReadOnlySpan<Lanes> probabilities)
    {
        var tiers = Tiers ?? [Steps];
        List<ConditionalLossStep> steps = [];
        for (var tier = 0; tier < tiers.Length; tier++)
        {
            // P(exactly this deep) = P(at least this deep) - P(deeper).
            var deeper = tier + 1 < tiers.Length ? probabilities[tier + 1] : Lanes.Zero;
            var exactly = Vector512.MaxNative(probabilities[tier] - deeper, Lanes.Zero);
            foreach (var step in tiers[tier])
                steps.Add(new ConditionalLossStep(step.Units, exactly * step.Probability));
        }

        return [.. steps];
    }
}
