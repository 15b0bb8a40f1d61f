namespace Cdo.Functional;

/// <summary>The bounds on input, set above what real deals need. docs/limits.md lists them.</summary>
internal static class Limits
{
    /// <summary>The faults listed at once.</summary>
    public const int Faults = 200;

    /// <summary>The rows of a portfolio, and the entries of any list that has no limit of its own.</summary>
    public const int Rows = 1_000_000;

    /// <summary>The names of a portfolio, where a row may stand for many.</summary>
    public const int Names = 10_000_000;

    /// <summary>The products of a deal.</summary>
    public const int Products = 2_000;

    /// <summary>The points of a curve, the holidays of a calendar, and the days of a study.</summary>
    public const int CurvePoints = 20_000;

    /// <summary>The payment dates of one schedule.</summary>
    public const int Dates = 4_000;

    /// <summary>The payment dates of all a deal's products together.</summary>
    public const int ProductDates = 500_000;

    /// <summary>The names of a simulation, each of which is drawn on every path.</summary>
    public const int SimulatedNames = 2_000_000;

    /// <summary>The furthest that a range of simulated paths may start, or run.</summary>
    public const double LastPath = 1e11;

    /// <summary>
    /// The points of a loss lattice, up to the highest strike. Finer losses are split between points.
    /// </summary>
    public const int Buckets = 1 << 18;

    /// <summary>The numbers in any one table: 800 MB.</summary>
    public const double Table = 1e8;

    /// <summary>The levels of nesting in a file.</summary>
    public const int JsonDepth = 32;

    /// <summary>The characters of a file.</summary>
    public const int JsonLength = 200_000_000;

    public static Interval Threads => new(1, 4096);

    /// <summary>In steps of about a nanosecond.</summary>
    public static Interval WorkBudget => new(1, 1e16);

    /// <summary>A maturity or a horizon.</summary>
    public static Interval Years => new(1e-6, 100);

    /// <summary>A curve may reach past the longest trade.</summary>
    public static Interval CurveYears => Years with { High = 200 };

    /// <summary>A notional or a principal, in any currency.</summary>
    public static Interval Money => new(1e-30, 1e30);

    /// <summary>A default intensity, per year.</summary>
    public static Interval Hazard => new(0, 1e9);

    /// <summary>An interest rate, as a fraction per year.</summary>
    public static Interval Rate => new(-1, 2);

    public static Interval SpreadBp => new(0, 1e7);

    /// <summary>As a fraction of notional.</summary>
    public static Interval Upfront => new(-100, 100);

    /// <summary>Per 100 of notional.</summary>
    public static Interval Price => new(0, 1000);
}
