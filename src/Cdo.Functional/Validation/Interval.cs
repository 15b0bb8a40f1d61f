namespace Cdo.Functional;

/// <summary>The values that a number may take. NaN lies in none.</summary>
internal readonly record struct Interval(double Low, double High, bool OpenLow = false, bool OpenHigh = false)
{
    public static Interval Unit => new(0, 1);

    public static Interval Above(double low, double high) => new(low, high, OpenLow: true);

    public static Interval Below(double low, double high) => new(low, high, OpenHigh: true);

    public bool Contains(double x) => (OpenLow ? x > Low : x >= Low) && (OpenHigh ? x < High : x <= High);

    public override string ToString() =>
        OpenLow || OpenHigh
            ? $"a number {(OpenLow ? "above" : "of at least")} {Text.Show(Low)} and {(OpenHigh ? "below" : "at most")} {Text.Show(High)}"
            : $"a number from {Text.Show(Low)} to {Text.Show(High)}";
}
