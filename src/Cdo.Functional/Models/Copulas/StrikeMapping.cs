namespace Cdo.Functional.Models;

/// <summary>How the strikes of an index's curve move to another pool. Each keeps its correlation.</summary>
public enum StrikeMapping
{
    /// <summary>They stay.</summary>
    None,

    /// <summary>They keep their ratio to the pool's expected loss.</summary>
    AtTheMoney,

    /// <summary>Their base tranches keep their share of the pool's expected loss.</summary>
    LossProportion,
}
