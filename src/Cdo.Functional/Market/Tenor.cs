using System.Globalization;

namespace Cdo.Functional.Market;

/// <summary>A length of time written as 5Y, 6M, 2W or 1D. Years are held as months, and weeks as days.</summary>
internal readonly record struct Tenor(int Months, int Days)
{
    public const int LongestYears = 100;
    public const int MonthsPerYear = 12;
    public const int MonthsPerQuarter = 3;
    private const int DaysPerWeek = 7;

    /// <summary>Its length where there is no date to count it from.</summary>
    public double Years => ((double)Months / MonthsPerYear) + (Days / Dating.DaysPerYear);

    private bool IsWholeQuarters => Days == 0 && Months % MonthsPerQuarter == 0;

    /// <summary>The tenor in a text that has passed <see cref="Validate"/>.</summary>
    public static Tenor ParseValid(string text) => TryParse(text) ?? default;

    /// <summary>Checks a tenor's text. That of a CDS must be a whole number of <paramref name="quarters"/>.</summary>
    public static bool Validate(Check check, string? text, bool quarters, string key = "tenor")
    {
        if (!check.Present(key, text, "a tenor such as \"5Y\""))
            return false;

        if (TryParse(text) is { Years: > 0 and <= LongestYears } tenor && (!quarters || tenor.IsWholeQuarters))
            return true;

        var allowed = quarters
            ? "whole quarters up to 100 years, such as \"6M\" or \"5Y\""
            : "a tenor up to 100 years, such as \"1W\", \"6M\" or \"5Y\"";
        return check.Fail(FaultKind.OutOfRange, key, Text.Quoted(text), allowed);
    }

    /// <summary>The date this long after another, whether or not it is a business day.</summary>
    public DateOnly After(DateOnly date) => date.AddMonths(Months).AddDays(Days);

    public override string ToString()
    {
        if (Days > 0)
            return $"{Text.Show(Days)}D";

        var isWholeYears = Months % MonthsPerYear == 0;
        return isWholeYears ? $"{Text.Show(Months / MonthsPerYear)}Y" : $"{Text.Show(Months)}M";
    }

    /// <summary>Reads a count and a unit of either case, with any spaces around them.</summary>
    private static Tenor? TryParse(string text)
    {
        var trimmed = text.AsSpan().Trim();
        if (trimmed.IsEmpty)
            return null;

        var digits = trimmed[..^1];
        if (!ushort.TryParse(digits, NumberStyles.AllowTrailingWhite, CultureInfo.InvariantCulture, out var count))
            return null;

        var unit = char.ToUpperInvariant(trimmed[^1]);
        return unit switch
        {
            'Y' => new Tenor(Months: MonthsPerYear * count, Days: 0),
            'M' => new Tenor(Months: count, Days: 0),
            'W' => new Tenor(Months: 0, Days: DaysPerWeek * count),
            'D' => new Tenor(Months: 0, Days: count),
            _ => null,
        };
    }
}
