using LanguageExt.Common;

namespace Cdo.Cli;

/// <summary>Runs a step that may fail over many items.</summary>
internal static class FinSequences
{
    /// <summary>The result for every item, or the first error. Items after that error are not tried.</summary>
    public static Fin<TResult[]> MapUntilFailure<TItem, TResult>(
        this IEnumerable<TItem> items,
        Func<TItem, Fin<TResult>> step
    )
    {
        var results = new List<TResult>();
        foreach (var item in items)
        {
            var outcome = step(item);
            if (outcome.IsFail)
                return (Error)outcome;

            results.Add((TResult)outcome);
        }

        return results.ToArray();
    }
}
