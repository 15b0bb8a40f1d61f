namespace Cdo.Functional.Losses;

/// <summary>What is wanted of one name of each row, about each put E[(K - L)+], in lattice units.</summary>
internal enum AdjointResponse
{
    /// <summary>The put's change per unit of the row's conditional probability.</summary>
    Slope,

    /// <summary>The expectation of the put's payoff times the name's own loss.</summary>
    OwnLoss,
}
