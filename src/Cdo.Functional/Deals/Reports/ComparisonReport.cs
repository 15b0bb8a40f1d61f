namespace Cdo.Functional.Deals;

/// <summary>One score for each model, in the study's order.</summary>
public sealed record ComparisonReport : Report
{
    /// <summary>The scores.</summary>
    public required ValueArray<ModelScore> Results { get; init; }

    /// <summary>A test for each pair of models.</summary>
    public required ValueArray<PairedTest> Tests { get; init; }
}
