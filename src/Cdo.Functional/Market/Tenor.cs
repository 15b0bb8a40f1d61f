using System.Globalization;

namespace Cdo.Functional.Market;

/// <summary>A length of time written as 5Y, 6M, 2W or 1D.</summary>
internal readonly record struct Tenor(int Months, int Days)
{
    public double Years => (Months / 12.0) + (Days / 365.0);

    /// <summary>The tenor in a text that has passed <see cref="Validate"/>.</summary>
    public static Tenor ParseValid(string text) => TryParse(text) ?? default;

    /// <summary>A CDS tenor must be a whole number of quarters.</summary>
    public static bool Validate(Check check, string? text, bool quarters, string key = "tenor") =>
        check.Present(key, text, "a tenor such as \"5Y\"")
        && (
            TryParse(text) is { Years: > 0 and <= 100 } tenor && !(quarters && (tenor.Days > 0 || tenor.Months % 3 > 0))
            || check.Fail(
                FaultKind.OutOfRange,
                key,
                Text.Quoted(text),
                quarters
                    ? "whole quarters up to 100 years, such as \"6M\" or \"5Y\""
                    : "a tenor up to 100 years, such as \"1W\", \"6M\" or \"5Y\""
            )
        );

    public DateOnly After(DateOnly date) => date.AddMonths(Months).AddDays(Days);

    public override string ToString() =>
        Days > 0 ? $"{Text.Show(Days)}D"
        : Months % 12 == 0 ? $"{Text.Show(Months / 12)}Y"
        : $"{Text.Show(Months)}M";

    private static Tenor? TryParse(string text) =>
        text.AsSpan().Trim() is [.. var digits, var unit]
        && ushort.TryParse(digits, NumberStyles.AllowTrailingWhite, CultureInfo.InvariantCulture, out var count)
            ? char.ToUpperInvariant(unit) switch
            {
                'Y' => new Tenor(12 * count, 0),
                'M' => new(count, 0),
                'W' => new(0, 7 * count),
                'D' => new(0, count),
                _ => null,
            }
            : null;
}
