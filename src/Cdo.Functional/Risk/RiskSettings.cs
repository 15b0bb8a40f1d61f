namespace Cdo.Functional.Risk;

/// <summary>What a risk report holds.</summary>
public sealed record RiskSettings : IValidated
{
    private const int MostMeasures = 1000;

    /// <summary>Any higher, and the tail would be lost in the error of the loss distribution.</summary>
    private const double HighestConfidence = 1 - 1e-7;

    /// <summary>Every measure.</summary>
    public static RiskSettings All { get; } = new() { Measures = [.. Enum.GetValues<Measure>()] };

    /// <summary>By default hazard deltas, CS01, hedges, correlation delta and the tail.</summary>
    public ValueArray<Measure> Measures { get; init; } =
    [Measure.HazardDeltas, Measure.Cs01, Measure.Hedges, Measure.Correlation, Measure.Tail];

    /// <summary>The confidence of value-at-risk and expected shortfall.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>The horizon of the tail measures, in years. By default each product's maturity.</summary>
    public double? Years { get; init; }

    /// <summary>Two names, for the sensitivity to their own correlation under the Gaussian copula.</summary>
    public NamePair? Pair { get; init; }

    /// <summary>How hazard deltas are estimated, if the deal is simulated.</summary>
    public DeltaEstimator Estimator { get; init; }

    void IValidated.Validate(Check check)
    {
        check.Each("measures", Measures, MostMeasures, static (measure, check) => check.Defined("", measure));
        check.Defined("estimator", Estimator);
        check.Within("confidence", Confidence, Interval.Above(0, HighestConfidence));
        check.Within("years", Years, Limits.Years);
    }

    /// <summary>Whether any of these measures is asked for.</summary>
    internal bool Wants(params ReadOnlySpan<Measure> candidates)
    {
        foreach (var measure in candidates)
        {
            if (Measures.Contains(measure))
                return true;
        }

        return false;
    }
}
