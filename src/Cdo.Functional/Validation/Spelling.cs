namespace Cdo.Functional;

/// <summary>Guesses what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    public static string? Nearest(string word, IEnumerable<string> known) =>
        word.Length is 0 or > 60
            ? null
            : (
                from candidate in known
                let distance = Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant())
                let related = word.Length >= 3
                    && (
                        candidate.StartsWith(word, StringComparison.OrdinalIgnoreCase)
                        || word.StartsWith(candidate, StringComparison.OrdinalIgnoreCase)
                    )
                where related || distance <= (candidate.Length + 2) / 3
                orderby distance
                select candidate
            ).FirstOrDefault();

    public static string Hint(string? nearest, IEnumerable<string> known) =>
        Text.OneOf(known) + (nearest is null ? "" : $" (did you mean {Text.Quoted(nearest)}?)");

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.</summary>
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                            d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }

        return d[a.Length, b.Length];
    }
}
