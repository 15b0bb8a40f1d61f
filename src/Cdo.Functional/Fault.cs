using LanguageExt.Common;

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

/// <summary>One reason for a failure. A failed <c>Fin</c> holds one or several: see <see cref="FaultExtensions.Faults"/>.</summary>
/// <param name="Kind">The stable kind. Its number is the error's code.</param>
/// <param name="Path">The field, as in a deal file: <c>portfolio.names[3].recovery</c>. Empty for the whole input.</param>
/// <param name="Found">What was there.</param>
/// <param name="Allowed">What would be accepted.</param>
public sealed record Fault(FaultKind Kind, string Path, string Found, string Allowed) : Error
{
    /// <inheritdoc/>
    public override int Code => (int)Kind;

    /// <inheritdoc/>
    public override string Message => $"{(Path.Length == 0 ? "" : Path + ": ")}found {Found}; expected {Allowed}";

    /// <inheritdoc/>
    public override bool IsExceptional => false;

    /// <inheritdoc/>
    public override bool IsExpected => true;

    /// <summary>Whether this is about the whole call, rather than the part in which it was met.</summary>
    internal bool EndsCall => Kind is FaultKind.Cancelled or FaultKind.TooLarge;

    /// <inheritdoc/>
    public override bool Is<TException>() => false;

    /// <inheritdoc/>
    public override ErrorException ToErrorException() => New(Code, Message).ToErrorException();

    /// <inheritdoc/>
    public override string ToString() => Message;
}

/// <summary>Reads failures.</summary>
public static class FaultExtensions
{
    /// <summary>Every fault in an error, in the order found.</summary>
    public static ValueArray<Fault> Faults(this Error error) =>
        error switch
        {
            null => [],
            Fault fault => [fault],
            ManyErrors many => [.. many.Errors.AsEnumerable().SelectMany(inner => inner.Faults())],
            _ => [new Fault(FaultKind.Unknown, "", error.Message, "no error")],
        };

    /// <summary>The value of an inner call, or a stand-in if it had none. What ends the whole call still does.</summary>
    internal static T OrElse<T>(this Fin<T> outcome, T standIn) =>
        outcome.IfFail(error =>
            error.Faults() is [{ EndsCall: true } fault] ? throw new AbortException(fault) : standIn
        );

    /// <summary>The value of an inner call, whose faults are those of the whole call.</summary>
    internal static T OrAbort<T>(this Fin<T> outcome) =>
        outcome.IfFail(error => throw new AbortException(error.Faults()));

    internal static Error Join(IReadOnlyList<Fault> faults) =>
        faults.Count == 1 ? faults[0] : Error.Many(faults.ToArray<Error>());
}

/// <summary>Unwinds a computation to its <see cref="Check"/>, which returns the faults. It never reaches a caller.</summary>
internal sealed class AbortException(params IReadOnlyList<Fault> faults) : Exception
{
    public AbortException(FaultKind kind, string path, string found, string allowed)
        : this(new Fault(kind, path, found, allowed)) { }

    public IReadOnlyList<Fault> Faults => faults;

    /// <summary>The last defence of the sums that all prices pass through. No input is known to need it.</summary>
    public static double UnlessFinite(double value) =>
        double.IsFinite(value)
            ? value
            : throw new AbortException(
                FaultKind.NoAnswer,
                "",
                "a sum that came out as NaN or infinite",
                "numbers further from the ends of their ranges"
            );
}
