namespace Cdo.Functional.Losses;

/// <summary>What is wanted of one name of each row, about each put E[(K - L)+]. Amounts are in lattice units.</summary>
internal enum AdjointResponse
{
    /// <summary>dE[(K - L)+] / dp, where p is the name's conditional default probability.</summary>
    Slope,

    /// <summary>E[l (K - L)+], where l is the name's own loss, and is zero if it survives.</summary>
    OwnLoss,
}
