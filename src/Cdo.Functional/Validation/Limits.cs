namespace Cdo.Functional;

/// <summary>The bounds on input, set above what real deals need. docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int Faults = 200;

    /// <summary>The furthest that a range of simulated paths may start, or run.</summary>
    public const double LastPath = 1e11;

    public const int Rows = 1_000_000;
    public const int Names = 10_000_000;
    public const int Products = 2_000;
    public const int CurvePoints = 20_000;
    public const int Dates = 4_000;
    public const int ProductDates = 500_000;
    public const int SimulatedNames = 2_000_000;
    public const int Buckets = 1 << 18;

    /// <summary>The numbers in any one table: 800 MB.</summary>
    public const double Table = 1e8;

    public const int JsonDepth = 32;
    public const int JsonLength = 200_000_000;

    public static Interval Threads => new(1, 4096);

    public static Interval WorkBudget => new(1, 1e16);

    public static Interval Years => new(1e-6, 100);

    /// <summary>A curve may reach past the longest trade.</summary>
    public static Interval CurveYears => Years with { High = 200 };

    public static Interval Money => new(1e-30, 1e30);

    public static Interval Hazard => new(0, 1e9);

    public static Interval Rate => new(-1, 2);

    public static Interval SpreadBp => new(0, 1e7);

    public static Interval Upfront => new(-100, 100);

    public static Interval Price => new(0, 1000);
}
