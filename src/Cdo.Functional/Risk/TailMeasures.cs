namespace Cdo.Functional.Risk;

/// <summary>
/// The tail of the loss still to come by a horizon, as a share of outstanding notional. A figure not asked for is null.
/// </summary>
public abstract record TailMeasures
{
    private protected TailMeasures() { }

    /// <summary>The present value of the losses.</summary>
    public double? ExpectedDiscountedLoss { get; init; }

    /// <summary>The least loss that is not exceeded, at the report's confidence.</summary>
    public double? ValueAtRisk { get; init; }

    /// <summary>The mean loss in the worst cases beyond that confidence.</summary>
    public double? ExpectedShortfall { get; init; }

    /// <summary>The probability of any loss.</summary>
    public double? ProbabilityOfLoss { get; init; }

    /// <summary>The probability of losing everything; for a basket, of ending.</summary>
    public double? ProbabilityOfWipeOut { get; init; }
}
