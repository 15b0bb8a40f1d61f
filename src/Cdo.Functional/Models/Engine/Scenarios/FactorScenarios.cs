using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The scenarios along one factor at one date: the nodes of a quadrature rule, and at each node the probability that
/// a name of each row has defaulted. Given a node, names are independent.
/// </summary>
/// <remarks>
/// <para>
/// Order. Nodes run from the worst state to the best: no row's probability may rise with the node. Integration stops
/// at the first block of nodes whose losses are negligible, so any other order gives wrong prices without a fault.
/// </para>
/// <para>
/// Lanes. Nodes come eight at a time, one in each lane of a vector, and each row gets one vector of results. Under a
/// <see cref="PointRule"/>, which suits a model of a few states, the nodes are the states' numbers 0, 1, 2 and so on.
/// The last block is padded with the last state at a weight of zero, and those lanes must get finite numbers too. To
/// choose a value by state, compare the nodes with a <see cref="Lane.Broadcast"/> number and use
/// <c>Vector512.ConditionalSelect</c>.
/// </para>
/// <para>
/// Marginals. For each row, the sum of <see cref="Mass"/> x weight x probability over all scenarios of the date must be
/// the row's marginal. The pool's expected loss is taken from the marginals, and not from the scenarios.
/// </para>
/// </remarks>
/// <param name="rule">The nodes and their weights, which sum to 1 over a factor's whole range.</param>
internal abstract class FactorScenarios(QuadratureRule rule)
{
    public QuadratureRule Rule { get; } = rule;

    /// <summary>The probability of this set of scenarios, by which the rule's weights are multiplied.</summary>
    public double Mass { get; init; } = 1;

    /// <summary>The error of a rule that is given as points but is not exact, in a payoff of size 1.</summary>
    public double Error { get; init; }

    /// <summary>The index of this set in a trapezoid rule over a second factor, if it is a node of one.</summary>
    public int? OuterNode { get; init; }

    /// <summary>Sets each row's conditional default probability, from 0 to 1, at the eight nodes.</summary>
    public abstract void FillProbabilities(Lanes nodes, Span<Lanes> probabilities);

    /// <summary>
    /// Sets the derivative of each of those with respect to the row's own marginal, with the nodes and their weights
    /// held. As marginals are kept, each row's slopes average to 1. Deltas and the prices of baskets are made from
    /// them.
    /// </summary>
    public abstract void FillSlopes(Lanes nodes, Span<Lanes> slopes);
}
