namespace Cdo.Functional;

/// <summary>
/// Ends a call from any depth: it was cancelled, passed its budget, or met a sum that is not finite.
/// <see cref="Call.Run"/> turns it into the call's fault, so it never reaches a caller.
/// </summary>
internal sealed class AbortException(Fault fault) : Exception
{
    public Fault Fault { get; } = fault;

    /// <summary>The last defence of the sums that all prices pass through. No input is known to need it.</summary>
    public static double UnlessFinite(double sum) =>
        double.IsFinite(sum) ? sum : throw new AbortException(NonFiniteSum());

    private static Fault NonFiniteSum() =>
        new(
            FaultKind.NoAnswer,
            "",
            "a sum that came out as NaN or infinite",
            "numbers further from the ends of their ranges"
        );
}
