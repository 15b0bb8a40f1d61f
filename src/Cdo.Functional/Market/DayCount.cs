namespace Cdo.Functional.Market;

/// <summary>How days become a fraction of a year.</summary>
public enum DayCount
{
    /// <summary>Days over 360.</summary>
    Actual360,

    /// <summary>Days over 365.</summary>
    Actual365Fixed,

    /// <summary>Months of 30 days, on the bond basis.</summary>
    Thirty360,
}
