namespace Cdo.Functional.Products;

/// <summary>What happens to the collateral's principal and recoveries before maturity.</summary>
public enum PrincipalRule
{
    /// <summary>They repay each note in turn.</summary>
    Sequential,

    /// <summary>They repay all notes in proportion to their balances, unless a coverage test fails.</summary>
    ProRata,

    /// <summary>They wait in the reserve.</summary>
    AtMaturity,

    /// <summary>
    /// They join the interest, and all cash pays each note's interest and principal before the next note gets any.
    /// </summary>
    Fast,
}
