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

    /// <summary>
    /// The sensitivity to each of the model's parameters, such as sector correlations and base correlation points.
    /// </summary>
    Parameters,

    /// <summary>
    /// Expected discounted loss, value-at-risk, expected shortfall, and the probabilities of loss and of wipe-out.
    /// </summary>
    Tail,

    /// <summary>Each name's contribution to the pool's expected shortfall.</summary>
    Contributions,
}
