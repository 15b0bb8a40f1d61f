namespace Cdo.Functional;

/// <summary>Guesses what a misspelt word was meant to be. Case is ignored.</summary>
internal static class Spelling
{
    /// <summary>A longer text is no slip of any known word, and would be slow to compare.</summary>
    private const int LongestWord = 60;

    /// <summary>A shorter word begins too many others to suggest one of them.</summary>
    private const int ShortestAbbreviation = 3;

    /// <summary>A known word is suggested despite one slip for every so many of its letters, rounded up.</summary>
    private const int LettersPerSlip = 3;

    /// <summary>
    /// The plausible known word that is fewest edits away, and the first of several. Null if none is.
    /// </summary>
    public static string? FindNearest(string word, IEnumerable<string> known)
    {
        if (word.Length is 0 or > LongestWord)
            return null;

        var suggestions =
            from candidate in known
            let edits = CountEdits(word.ToUpperInvariant(), candidate.ToUpperInvariant())
            where edits <= MostSlips(candidate) || EitherBeginsOther(word, candidate)
            orderby edits
            select candidate;
        return suggestions.FirstOrDefault();
    }

    /// <summary>What a fault says was expected: the known words, and the nearest if there is one.</summary>
    public static string DescribeChoices(string? nearest, IEnumerable<string> known)
    {
        var choices = Text.OneOf(known);
        return nearest is null ? choices : $"{choices} (did you mean {Text.Quoted(nearest)}?)";
    }

    private static int MostSlips(string candidate) => (candidate.Length + LettersPerSlip - 1) / LettersPerSlip;

    private static bool EitherBeginsOther(string word, string candidate)
    {
        if (word.Length < ShortestAbbreviation)
            return false;

        return candidate.StartsWith(word, StringComparison.OrdinalIgnoreCase)
            || word.StartsWith(candidate, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
    /// </summary>
    private static int CountEdits(string source, string target)
    {
        // edits[i, j] turns the first i letters of the source into the first j of the target.
        var edits = new int[source.Length + 1, target.Length + 1];
        for (var i = 0; i <= source.Length; i++)
            edits[i, 0] = i;

        for (var j = 0; j <= target.Length; j++)
            edits[0, j] = j;

        for (var i = 1; i <= source.Length; i++)
        {
            for (var j = 1; j <= target.Length; j++)
            {
                var byDeleting = edits[i - 1, j] + 1;
                var byInserting = edits[i, j - 1] + 1;
                var byReplacing = edits[i - 1, j - 1] + (source[i - 1] == target[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(Math.Min(byDeleting, byInserting), byReplacing);

                var endsAreSwapped = i > 1 && j > 1 && source[i - 1] == target[j - 2] && source[i - 2] == target[j - 1];
                if (endsAreSwapped)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[source.Length, target.Length];
    }
}
