using LanguageExt;

namespace Cdo.Testing;

/// <summary>Unwraps the side of an outcome that a test expects, and fails the test if it is the other.</summary>
internal static class OutcomeAssertions
{
    /// <summary>The value of a call that must succeed.</summary>
    public static T Ok<T>(this Fin<T> outcome) =>
        outcome.Match(value => value, error => throw new InvalidOperationException(string.Join("\n", error.Faults())));

    /// <summary>The faults of a call that must fail.</summary>
    public static ValueArray<Fault> Refused<T>(this Fin<T> outcome) =>
        outcome.Match(value => throw new InvalidOperationException($"accepted: {value}"), error => error.Faults());

    /// <summary>The fault of a call that must fail with exactly one.</summary>
    public static Fault SingleFault<T>(this Fin<T> outcome) => Assert.Single(outcome.Refused());
}
