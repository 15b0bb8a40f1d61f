namespace Cdo.Functional.Risk;

/// <summary>The risk of the whole pool.</summary>
public sealed record PoolRisk : TailMeasures
{
    /// <summary>
    /// For one name of each row, its part of the expected shortfall. Times the rows' counts, they sum to it.
    /// </summary>
    public ValueArray<double> ShortfallContributions { get; init; }
}
