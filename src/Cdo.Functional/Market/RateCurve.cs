using System.Runtime.CompilerServices;

namespace Cdo.Functional.Market;

/// <summary>
/// A rate that is flat between knots: a hazard rate or a forward rate. Piece i ends with knot i, which belongs to it.
/// One more piece follows the last knot, and holds for ever.
/// </summary>
internal readonly record struct RateCurve
{
    /// <summary>The rate after the last knot. It is kept apart so that a flat curve allocates nothing.</summary>
    private readonly double lastRate;

    private readonly double[] knots = [];

    /// <summary>The rate on the piece that ends at each knot.</summary>
    private readonly double[] rates = [];

    /// <summary>The integral of the rate from zero to each knot.</summary>
    private readonly double[] integrals = [];

    /// <summary>One rate at all times.</summary>
    public RateCurve(double flat) => lastRate = flat;

    /// <summary>rates[i] holds up to ends[i], which ascend. The last rate holds past its end too.</summary>
    public RateCurve(ReadOnlySpan<double> ends, ReadOnlySpan<double> rates)
    {
        lastRate = rates[^1];
        knots = ends[..^1].ToArray();
        this.rates = rates[..^1].ToArray();
        integrals = new double[knots.Length];
        for (var i = 0; i < knots.Length; i++)
            integrals[i] = IntegralOnPiece(i, knots[i]);
    }

    /// <summary>The times at which the rate changes.</summary>
    public ReadOnlySpan<double> Knots => knots;

    /// <summary>The curve whose integral from zero passes through the points given, in any order.</summary>
    public static RateCurve ThroughIntegrals(IEnumerable<(double Years, double Integral)> points)
    {
        var sorted = points.OrderBy(point => point.Years).ToArray();
        var ends = new double[sorted.Length];
        var rates = new double[sorted.Length];
        var previous = (Years: 0.0, Integral: 0.0);
        for (var i = 0; i < sorted.Length; i++)
        {
            var point = sorted[i];
            ends[i] = point.Years;
            rates[i] = (point.Integral - previous.Integral) / (point.Years - previous.Years);
            previous = point;
        }

        return new RateCurve(ends, rates);
    }

    /// <summary>The rate just before <paramref name="years"/>.</summary>
    public double RateAt(double years) => RateOnPiece(FindPiece(years));

    /// <summary>The lowest rate up to a horizon.</summary>
    public double LowestRate(double horizon)
    {
        var lastPiece = FindPiece(horizon);
        var earlierRates = rates.Take(lastPiece);
        return earlierRates.Append(RateOnPiece(lastPiece)).Min();
    }

    /// <summary>The integral of the rate from zero to <paramref name="years"/>.</summary>
    public double IntegralTo(double years) =>
        knots.Length == 0 ? lastRate * years : IntegralOnPiece(FindPiece(years), years);

    /// <summary>e^(-integral): the discount factor, or the survival probability.</summary>
    public double Factor(double years) => Math.Exp(-IntegralTo(years));

    /// <summary>The first time at which the integral of a hazard reaches a level. Infinite if it never does.</summary>
    public double TimeToReach(double level)
    {
        var piece = FindPieceReaching(level);
        var rate = RateOnPiece(piece);
        if (rate <= 0)
            return double.PositiveInfinity;

        return piece == 0 ? level / rate : knots[piece - 1] + ((level - integrals[piece - 1]) / rate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RateOnPiece(int piece) => piece < knots.Length ? rates[piece] : lastRate;

    /// <summary>The integral from zero to a time that lies on the piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double IntegralOnPiece(int piece, double years) =>
        piece == 0 ? rates[0] * years : integrals[piece - 1] + (RateOnPiece(piece) * (years - knots[piece - 1]));

    private int FindPiece(double years)
    {
        // For a time between knots, the search returns the complement of the next knot's index.
        var index = knots.AsSpan().BinarySearch(years);
        return index < 0 ? ~index : index;
    }

    /// <summary>The first piece by whose end the integral is at least the level, or else the last piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindPieceReaching(double level)
    {
        var low = 0;
        var high = knots.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (integrals[middle] < level)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
