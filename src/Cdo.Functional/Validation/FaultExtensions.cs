using LanguageExt.Common;

namespace Cdo.Functional;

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

    /// <summary>
    /// Whether a failure is about the whole call, so that leaving out the part which met it would not help.
    /// </summary>
    internal static bool EndsCall(this Error error) => error.Faults() is [{ EndsCall: true }];

    /// <summary>One error that holds all these faults.</summary>
    internal static Error Join(IReadOnlyList<Fault> faults) =>
        faults.Count == 1 ? faults[0] : Error.Many(faults.ToArray<Error>());
}
