namespace Cdo.Functional.Market;

/// <summary>Where a date goes when it is not a business day.</summary>
public enum BusinessDayRule
{
    /// <summary>To the next business day.</summary>
    Following,

    /// <summary>To the next, unless that is in another month; then to the one before.</summary>
    ModifiedFollowing,

    /// <summary>To the business day before.</summary>
    Preceding,

    /// <summary>Nowhere.</summary>
    Unadjusted,
}
