namespace Cdo.Functional.Risk;

/// <summary>A group of figures in a risk report.</summary>
public enum Measure
{
    /// <summary>Each name's hazard delta.</summary>
    HazardDeltas,

    /// <summary>Each name's CS01.</summary>
    Cs01,

    /// <summary>Each name's CS01 at each of its quoted tenors.</summary>
    Cs01ByTenor,

    /// <summary>The CDS notional that hedges each name, and the index delta.</summary>
    Hedges,

    /// <summary>The index gamma.</summary>
    Gamma,

    /// <summary>Each name's jump to default. It costs one price for each row.</summary>
    JumpToDefault,

    /// <summary>The sensitivity to all recoveries.</summary>
    Recovery,

    /// <summary>The sensitivity to interest rates.</summary>
    Rates,

    /// <summary>The gain or loss over one quiet day.</summary>
    Carry,

    /// <summary>The sensitivity to the model's correlation, or other measure of dependence.</summary>
    Correlation,

    /// <summary>The sensitivity to each name's loading.</summary>
    Loadings,

    /// <summary>The sensitivity to each of the model's parameters, such as sector correlations and base correlation points.</summary>
    Parameters,

    /// <summary>Expected discounted loss, value-at-risk, expected shortfall, and the probabilities of loss and of wipe-out.</summary>
    Tail,

    /// <summary>Each name's contribution to the pool's expected shortfall.</summary>
    Contributions,
}

/// <summary>How a simulation estimates hazard deltas.</summary>
public enum DeltaEstimator
{
    /// <summary>Each name's own noise is integrated out. It serves tranches under copulas; all else is bumped.</summary>
    Conditional,

    /// <summary>Each row's hazard is raised, and the deal repriced on the same random numbers.</summary>
    Bump,
}

/// <summary>Two rows of a portfolio, counted from 0. They may be the same row if it has several names.</summary>
/// <param name="First">The index of one name's row.</param>
/// <param name="Second">The index of the other's.</param>
public sealed record NamePair(int First, int Second);

/// <summary>What a risk report holds.</summary>
public sealed record RiskSettings : IValidated
{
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
        check.Each("measures", Measures, 1000, static (measure, check) => check.Defined("", measure));
        check.Defined("estimator", Estimator);
        check.Within("confidence", Confidence, Interval.Above(0, 1 - 1e-7));
        check.Within("years", Years, Limits.Years);
    }

    internal bool Wants(params ReadOnlySpan<Measure> any)
    {
        foreach (var measure in any)
        {
            if (Measures.Contains(measure))
                return true;
        }

        return false;
    }
}
