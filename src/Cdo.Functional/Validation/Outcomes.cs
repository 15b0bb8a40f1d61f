using System.Diagnostics.CodeAnalysis;
using LanguageExt.Common;

namespace Cdo.Functional;

/// <summary>
/// What stages need of <c>Fin</c> beyond its query syntax. LanguageExt's own <c>Traverse</c> goes through its
/// collections, whose first use costs more than a price.
/// </summary>
internal static class Outcomes
{
    /// <summary>The success of a step that has no result.</summary>
    public static Fin<Unit> Done => Unit.Default;

    /// <summary>For an early return: <c>if (outcome.Failed(out var value, out var error)) return error;</c></summary>
    public static bool Failed<T>(
        this Fin<T> outcome,
        [MaybeNullWhen(true)] out T value,
        [NotNullWhen(true)] out Error? error
    )
    {
        value = outcome.IsSucc ? (T)outcome : default;
        error = outcome.IsSucc ? null : (Error)outcome;
        return outcome.IsFail;
    }

    /// <summary>A result for each item in turn, or the first failure.</summary>
    public static Fin<TResult[]> Traverse<T, TResult>(this IEnumerable<T> items, Func<T, Fin<TResult>> compute)
    {
        List<TResult> results = [];
        foreach (var item in items)
        {
            if (compute(item).Failed(out var result, out var error))
                return error;

            results.Add(result);
        }

        return results.ToArray();
    }

    /// <summary>The same outcome, with each of its faults changed.</summary>
    public static Fin<T> MapFaults<T>(this Fin<T> outcome, Func<Fault, Fault> change) =>
        outcome.Failed(out _, out var error) ? FaultExtensions.Join([.. error.Faults().Select(change)]) : outcome;

    /// <summary>For a figure that is left out when it has no answer.</summary>
    public static double? ValueOrNull(this Fin<double> outcome) => outcome.IsSucc ? (double)outcome : null;
}
