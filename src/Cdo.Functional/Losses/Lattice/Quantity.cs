namespace Cdo.Functional.Losses;

/// <summary>What is summed over the names that default. The code that sums it calls any of them the loss.</summary>
internal enum Quantity
{
    /// <summary>Losses, as shares of the pool.</summary>
    Loss,

    /// <summary>Recovered amounts, as shares of the pool.</summary>
    Recovered,

    /// <summary>The number of defaults.</summary>
    Defaults,

    /// <summary>The number of defaults that lose anything.</summary>
    Losers,
}
