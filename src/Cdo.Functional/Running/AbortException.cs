namespace Cdo.Functional;

/// <summary>
/// Unwinds a computation to its <see cref="Check"/>, which returns the faults. It never reaches a caller.
/// </summary>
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
