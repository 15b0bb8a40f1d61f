namespace Cdo.Functional;

/// <summary>The values that a number may take. Each end is included unless it is open. NaN lies in none.</summary>
internal readonly record struct Interval(double Low, double High, bool OpenLow = false, bool OpenHigh = false)
{
    /// <summary>[0, 1].</summary>
    public static Interval Unit => new(0, 1);

    /// <summary>(low, high].</summary>
    public static Interval Above(double low, double high) => new(low, high, OpenLow: true);

    /// <summary>[low, high).</summary>
    public static Interval Below(double low, double high) => new(low, high, OpenHigh: true);

    public bool Contains(double x)
    {
        var clearsLow = OpenLow ? x > Low : x >= Low;
        var clearsHigh = OpenHigh ? x < High : x <= High;
        return clearsLow && clearsHigh;
    }

    /// <summary>The interval in the words of a fault, as what was expected.</summary>
    public override string ToString()
    {
        if (!OpenLow && !OpenHigh)
            return $"a number from {Text.Show(Low)} to {Text.Show(High)}";

        var lowRelation = OpenLow ? "above" : "of at least";
        var highRelation = OpenHigh ? "below" : "at most";
        return $"a number {lowRelation} {Text.Show(Low)} and {highRelation} {Text.Show(High)}";
    }
}
