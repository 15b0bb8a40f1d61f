using System.Globalization;

namespace Cdo.Functional;

/// <summary>Text for messages, the same in every culture.</summary>
internal static class Text
{
    /// <summary>Enough of a text to recognise it, without swamping the message.</summary>
    private const int LongestExcerpt = 60;

    /// <summary>A number as it was given: the shortest text that reads back as the same one.</summary>
    public static string Show(double value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Show(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>A computed figure, to six significant digits.</summary>
    public static string Rounded(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    public static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    /// <summary>A tranche by its strikes, as the market names it: 3-7%.</summary>
    public static string ShowStrikes(double attach, double detach) =>
        Invariant($"{100 * attach:0.####}-{100 * detach:0.####}%");

    /// <summary>The start of a user's text, which may be of any length.</summary>
    public static string Shortened(string text) => text.Length > LongestExcerpt ? text[..LongestExcerpt] + "..." : text;

    public static string Quoted(string text) => $"\"{Shortened(text)}\"";

    /// <summary>A C# name as a deal file spells it, with a small first letter.</summary>
    public static string ToCamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    public static string OneOf(IEnumerable<string> choices) => "one of " + string.Join(", ", choices);
}
