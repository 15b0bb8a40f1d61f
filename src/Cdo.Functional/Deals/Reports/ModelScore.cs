using Cdo.Functional.Models;

namespace Cdo.Functional.Deals;

/// <summary>How well one model prices a history.</summary>
public sealed record ModelScore
{
    /// <summary>The model with its fitted shape, at the mean of the implied dependence.</summary>
    public required Copula Model { get; init; }

    /// <summary>The mean over days of the summed absolute spread errors of all tranches but equity.</summary>
    public required double MeanAbsoluteErrorBp { get; init; }

    /// <summary>The mean absolute error of each tranche. Equity's is zero when it can be matched.</summary>
    public required ValueArray<double> ErrorsByTrancheBp { get; init; }

    /// <summary>The correlation, or other measure of dependence, that each day's equity quote implies.</summary>
    public required ValueArray<double> ImpliedByDay { get; init; }
}
