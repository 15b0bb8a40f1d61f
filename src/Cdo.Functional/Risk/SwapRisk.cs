namespace Cdo.Functional.Risk;

/// <summary>The change in value, in money, per unit of one of the model's numbers.</summary>
/// <param name="Parameter">Its key, such as "intraSector" or "points[2]".</param>
/// <param name="Delta">The change in the buyer's value.</param>
public sealed record ParameterDelta(string Parameter, double Delta);

/// <summary>The tail of the loss still to come by a horizon, as a share of outstanding notional. A figure not asked for is null.</summary>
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

/// <summary>The risk of the whole pool.</summary>
public sealed record PoolRisk : TailMeasures
{
    /// <summary>For one name of each row, its part of the expected shortfall. Times the rows' counts, they sum to it.</summary>
    public ValueArray<double> ShortfallContributions { get; init; }
}

/// <summary>
/// The risk of one swap, to the protection buyer. Changes in value are in money. A list has one entry for each row of the
/// portfolio, and is for one name of that row. A figure not asked for is null, and a list empty.
/// </summary>
public sealed record SwapRisk : TailMeasures
{
    /// <summary>The product's label, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>The value to the protection buyer, in money.</summary>
    public required double Value { get; init; }

    /// <summary>The change in value per unit of the name's hazard rate, at all times.</summary>
    public ValueArray<double> HazardDeltas { get; init; }

    /// <summary>The standard errors of the hazard deltas, if they were simulated.</summary>
    public ValueArray<double> HazardDeltaErrors { get; init; }

    /// <summary>The change in value per basis point of all the name's par spreads.</summary>
    public ValueArray<double> Cs01 { get; init; }

    /// <summary>The CS01, split by the name's quoted tenors.</summary>
    public ValueArray<ValueArray<TenorCs01>> Cs01ByTenor { get; init; }

    /// <summary>The notional of protection to sell on the name, at par and on the deal's schedule, that cancels its CS01.</summary>
    public ValueArray<double> HedgeNotionals { get; init; }

    /// <summary>The leverage: the index protection to sell, per unit of outstanding notional, that cancels a rise in all spreads. It is struck at the deal's index coupon, or failing that at par.</summary>
    public double? IndexDelta { get; init; }

    /// <summary>The second derivative in a rise of all spreads, per basis point squared.</summary>
    public double? IndexGamma { get; init; }

    /// <summary>If the name defaults now, at its mean recovery: what is paid, plus the change in value.</summary>
    public ValueArray<double> JumpsToDefault { get; init; }

    /// <summary>The change in value per unit of every name's recovery. Quoted names keep their quotes, and others their hazards.</summary>
    public double? RecoveryDelta { get; init; }

    /// <summary>The change in value per basis point of all interest rates.</summary>
    public double? Rate01 { get; init; }

    /// <summary>The change in value over one day with no default and the same curves, net of that day's premium.</summary>
    public double? Carry { get; init; }

    /// <summary>The change in value per unit of correlation; of all points, under base correlation; of theta, commonHazard or intraSector, under those models.</summary>
    public double? CorrelationDelta { get; init; }

    /// <summary>The change in value per unit of the name's loading.</summary>
    public ValueArray<double> LoadingDeltas { get; init; }

    /// <summary>The change in value per unit of each of the model's numbers.</summary>
    public ValueArray<ParameterDelta> ParameterDeltas { get; init; }

    /// <summary>The change in value per unit of the correlation between the pair of names asked for.</summary>
    public double? PairCorrelationDelta { get; init; }
}
