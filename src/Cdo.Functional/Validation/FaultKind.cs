namespace Cdo.Functional;

/// <summary>The kinds of <see cref="Fault"/>. Names and numbers are stable.</summary>
public enum FaultKind
{
    /// <summary>An error that did not come from this library.</summary>
    Unknown = 0,

    /// <summary>Text that cannot be read as JSON, or a value of the wrong kind.</summary>
    Malformed = 1,

    /// <summary>A required value is absent, null or empty.</summary>
    Missing = 2,

    /// <summary>A key or a name that the format does not have.</summary>
    Unrecognised = 3,

    /// <summary>A number outside its range, or not finite.</summary>
    OutOfRange = 4,

    /// <summary>Values that are each valid but cannot hold together.</summary>
    Conflict = 5,

    /// <summary>More input than the limits allow, or more work than the budget.</summary>
    TooLarge = 6,

    /// <summary>Valid input that has no answer.</summary>
    NoAnswer = 7,

    /// <summary>The caller cancelled the work.</summary>
    Cancelled = 8,
}
