namespace Cdo.Functional.Market;

/// <summary>A rate that is flat between knots: a hazard rate or a forward rate. The last rate holds for ever.</summary>
internal readonly struct RateCurve
{
    private readonly double last;
    private readonly double[] knots = [];
    private readonly double[] rates = [];
    private readonly double[] integrals = [];

    public RateCurve(double flat) => last = flat;

    /// <summary>rates[i] holds up to ends[i], which ascend.</summary>
    public RateCurve(ReadOnlySpan<double> ends, ReadOnlySpan<double> rates)
    {
        last = rates[^1];
        knots = ends[..^1].ToArray();
        this.rates = rates[..^1].ToArray();
        integrals = new double[knots.Length];
        for (var i = 0; i < knots.Length; i++)
            integrals[i] = i == 0 ? rates[0] * knots[0] : integrals[i - 1] + (rates[i] * (knots[i] - knots[i - 1]));
    }

    /// <summary>The times at which the rate changes.</summary>
    public ReadOnlySpan<double> Knots => knots;

    /// <summary>The curve whose integral from zero passes through the points given, in any order.</summary>
    public static RateCurve ThroughIntegrals(IEnumerable<(double Years, double Integral)> points)
    {
        (double Years, double Integral)[] sorted = [(0, 0), .. points.OrderBy(p => p.Years)];
        return new(
            [.. sorted.Skip(1).Select(p => p.Years)],
            [.. sorted.Zip(sorted.Skip(1), (a, b) => (b.Integral - a.Integral) / (b.Years - a.Years))]
        );
    }

    /// <summary>The rate just before <paramref name="years"/>.</summary>
    public double Rate(double years) => Piece(years) is var i && i < knots.Length ? rates[i] : last;

    /// <summary>The lowest rate up to a horizon.</summary>
    public double LowestRate(double horizon) => rates.Take(Piece(horizon)).Append(Rate(horizon)).Min();

    public double Integral(double years)
    {
        if (knots.Length == 0)
            return last * years;

        var i = Piece(years);
        return i == 0
            ? rates[0] * years
            : integrals[i - 1] + ((i < knots.Length ? rates[i] : last) * (years - knots[i - 1]));
    }

    /// <summary>The first time at which the integral of a hazard reaches a level, which may be infinite.</summary>
    public double TimeToReach(double level)
    {
        var i = 0;
        for (var end = knots.Length; i < end; )
            (i, end) = integrals[(i + end) / 2] < level ? (((i + end) / 2) + 1, end) : (i, (i + end) / 2);
        var rate = i < knots.Length ? rates[i] : last;
        return rate <= 0 ? double.PositiveInfinity
            : i == 0 ? level / rate
            : knots[i - 1] + ((level - integrals[i - 1]) / rate);
    }

    /// <summary>The discount factor, or the survival probability.</summary>
    public double Factor(double years) => Math.Exp(-Integral(years));

    private int Piece(double years) => knots.AsSpan().BinarySearch(years) is var i && i < 0 ? ~i : i;
}
