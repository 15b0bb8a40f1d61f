using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>The risk of each product, in the deal's order, and of the pool.</summary>
public sealed record RiskReport : Report
{
    /// <summary>The products' risks.</summary>
    public required ValueArray<SwapRisk> Results { get; init; }

    /// <summary>The pool's tail, if it was asked for.</summary>
    public PoolRisk? Pool { get; init; }

    /// <summary>The confidence of value-at-risk and expected shortfall.</summary>
    public required double Confidence { get; init; }

    /// <summary>The report with each swap's risk changed. The change is given the swap's place.</summary>
    internal RiskReport ChangeSwaps(Func<SwapRisk, int, SwapRisk> change) =>
        this with
        {
            Results = [.. Results.Select(change)],
        };

    /// <summary>The report with a warning that a measure was left out.</summary>
    internal RiskReport LeaveOut(string path, string reason) =>
        this with
        {
            Warnings = [.. Warnings, new Warning(WarningCode.NotMeasured, path, reason)],
        };
}
