namespace Cdo.Functional.Market;

/// <summary>How often the maturity of a standard tenor moves on.</summary>
public enum Roll
{
    /// <summary>On 20 March and 20 September, as for indices, and for single names since 20 December 2015.</summary>
    SemiAnnual,

    /// <summary>On every standard date, as for single names before then.</summary>
    Quarterly,
}
