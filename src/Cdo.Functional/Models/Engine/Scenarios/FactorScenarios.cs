using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>The scenarios along one factor, from the worst state to the best: no probability rises with the node.</summary>
internal abstract class FactorScenarios(QuadratureRule rule)
{
    public QuadratureRule Rule => rule;

    /// <summary>The probability of the strand, by which the rule's weights are multiplied.</summary>
    public double Mass { get; set; } = 1;

    /// <summary>The error of a rule that is given as points but is not exact, in a payoff of size 1.</summary>
    public double Error { get; set; }

    /// <summary>The strand's index in a trapezoid rule over a second factor, if it is a node of one.</summary>
    public int? OuterNode { get; init; }

    /// <summary>Each row's default probability at the nodes <paramref name="x"/>.</summary>
    public abstract void FillProbabilities(Lanes x, Span<Lanes> probabilities);

    /// <summary>The derivative of each of those with respect to the row's marginal default probability.</summary>
    public abstract void FillSlopes(Lanes x, Span<Lanes> slopes);
}
