namespace Cdo.Functional.Risk;

/// <summary>
/// The risk of one swap, to the protection buyer. Changes in value are in money. A list has one entry for each row of
/// the portfolio, and is for one name of that row. A figure not asked for is null, and a list empty.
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

    /// <summary>
    /// The notional of protection to sell on the name, at par and on the deal's schedule, that cancels its CS01.
    /// </summary>
    public ValueArray<double> HedgeNotionals { get; init; }

    /// <summary>
    /// The leverage: the index protection to sell, per unit of outstanding notional, that cancels a rise in all
    /// spreads. It is struck at the deal's index coupon, or failing that at par.
    /// </summary>
    public double? IndexDelta { get; init; }

    /// <summary>The second derivative in a rise of all spreads, per basis point squared.</summary>
    public double? IndexGamma { get; init; }

    /// <summary>If the name defaults now, at its mean recovery: what is paid, plus the change in value.</summary>
    public ValueArray<double> JumpsToDefault { get; init; }

    /// <summary>
    /// The change in value per unit of every name's recovery. Quoted names keep their quotes, and others their hazards.
    /// </summary>
    public double? RecoveryDelta { get; init; }

    /// <summary>The change in value per basis point of all interest rates.</summary>
    public double? Rate01 { get; init; }

    /// <summary>
    /// The change in value over one day with no default and the same curves, net of that day's premium.
    /// </summary>
    public double? Carry { get; init; }

    /// <summary>
    /// The change in value per unit of correlation; of all points, under base correlation; of theta, commonHazard or
    /// intraSector, under those models.
    /// </summary>
    public double? CorrelationDelta { get; init; }

    /// <summary>The change in value per unit of the name's loading.</summary>
    public ValueArray<double> LoadingDeltas { get; init; }

    /// <summary>The change in value per unit of each of the model's numbers.</summary>
    public ValueArray<ParameterDelta> ParameterDeltas { get; init; }

    /// <summary>The change in value per unit of the correlation between the pair of names asked for.</summary>
    public double? PairCorrelationDelta { get; init; }
}
