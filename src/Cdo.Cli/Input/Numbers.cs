using System.Globalization;
using System.Text.RegularExpressions;

namespace Cdo.Cli.Input;

/// <summary>Numbers as people write them.</summary>
internal static partial class Numbers
{
    /// <summary>The values of a text with a decimal point and with a decimal comma, where it has them, and how many of its unit make 1.</summary>
    public static (double? Point, double? Comma, double? PerOne) Read(string text)
    {
        var body = text.AsSpan().Trim().Trim("$€£").Trim();
        var (length, perOne) = body switch
        {
            [.., '%'] => (1, 100),
            _ when body.EndsWith("bp", StringComparison.OrdinalIgnoreCase) => (2, 1e4),
            _ when body.EndsWith("bps", StringComparison.OrdinalIgnoreCase) => (3, 1e4),
            _ => (0, (double?)null),
        };
        var digits = body[..^length].TrimEnd().ToString().Replace('−', '-');
        return (Value(digits), Value(string.Concat(digits.Select(SwapMarks))), perOne);
    }

    /// <summary>Changes unit in decimal where it can, so that 0.28% is the same double as 28 bp.</summary>
    public static double Convert(double value, double fromPerOne, double toPerOne)
    {
        if (fromPerOne == toPerOne)
            return value;

        return Math.Abs(value) is > 1e-9 and < 1e15
            ? double.Parse(
                ((decimal)value * (decimal)toPerOne / (decimal)fromPerOne).ToString(CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
            : value / fromPerOne * toPerOne;
    }

    /// <summary>A number with a decimal point and perhaps a unit, for a key of a deal. Keys that end in Bp are in basis points, and a price is in percent.</summary>
    public static double? ForKey(string key, string text)
    {
        if (Read(text) is not ({ } value, _, var perOne) || text.Contains(',', StringComparison.Ordinal))
            return null;

        var keyPerOne = key switch
        {
            [.., 'B', 'p'] => 1e4,
            "price" => 100,
            _ => 1,
        };
        return perOne is null ? value : Convert(value, perOne.Value, keyPerOne);
    }

    private static char SwapMarks(char c) =>
        c switch
        {
            ',' => '.',
            '.' => ',',
            _ => c,
        };

    private static double? Value(string digits) =>
        WithPoint().IsMatch(digits)
        && double.TryParse(
            string.Concat(digits.Where(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '+')),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var value
        )
        && double.IsFinite(value)
            ? value
            : null;

    [GeneratedRegex(@"^[+-]?([0-9]*|[1-9][0-9]{0,2}([,'’ \u00A0\u202F][0-9]{3})+)(\.[0-9]*)?([eE][+-]?[0-9]+)?$")]
    private static partial Regex WithPoint();
}
