using System.Globalization;

namespace Cdo.Functional;

/// <summary>Text for messages, the same in every culture.</summary>
internal static class Text
{
    public static string Show(double value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Show(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>A computed figure, to six significant digits.</summary>
    public static string Rounded(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    public static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    public static string Strikes(double attach, double detach) =>
        Invariant($"{100 * attach:0.####}-{100 * detach:0.####}%");

    public static string Shortened(string text) => text.Length > 60 ? text[..60] + "..." : text;

    public static string Quoted(string text) => $"\"{Shortened(text)}\"";

    public static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    public static string OneOf(IEnumerable<string> choices) => "one of " + string.Join(", ", choices);
}
