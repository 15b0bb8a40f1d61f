using Cdo.Functional.Kernels;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Numerics;

/// <summary>
/// The distribution of x = ln(V / a), for V gamma with shape a. Its density is
/// (a^a e^-a / Gamma(a)) exp(-a (e^x - 1 - x)). It keeps its last window, which every date asks for again.
/// </summary>
internal sealed record LogGammaDensity(double Shape) : FactorDensity
{
    // How panels are laid. Tuned: they trade nodes for error. At a large shape the density is nearly normal, with
    // variance 1 / shape, and at a small one it has a long left tail.
    private const double WidestScale = 0.8;
    private const double NearlyNormalShape = 3;
    private const double NearlyNormalGrowth = 0.3;
    private const double LongTailGrowth = 0.5;

    /// <summary>In scales. The ends of a window need not be precise.</summary>
    private const double WindowTolerance = 1e-3;

    // Quantiles leave out no more than rounding does, and are integrated with twice the usual nodes.
    private const double QuantileTail = 1e-18;
    private const double QuantileNodeDensity = 2;

    /// <summary>Below this, the series for e^x - 1 - x is more precise than the subtraction.</summary>
    private const double SeriesLimit = 0.02;

    private readonly double densityAtPeak = Math.Exp(SpecialFunction.LogGammaPeak(Shape));
    private double lastTail;
    private (double Low, double High) lastWindow;

    /// <summary>
    /// At a shape below 1, the density is steepest not at its peak but where it falls away, at V = 1.
    /// </summary>
    public override SteepRegion SteepRegion { get; } =
        new(
            Centre: Math.Max(0, -Math.Log(Shape)),
            Scale: Math.Min(WidestScale, 1 / Math.Sqrt(Shape)),
            Growth: Shape > NearlyNormalShape ? NearlyNormalGrowth : LongTailGrowth
        );

    public override Lanes Density(Lanes x) => densityAtPeak * NormalKernel.Exp(-Shape * ExpAboveTangent(x));

    public override (double Low, double High) FindRange(double tail)
    {
        if (tail != lastTail)
        {
            lastWindow = FindWindow(tail);
            lastTail = tail;
        }

        return lastWindow;
    }

    /// <summary>By integrating the density, since MathNet's gamma quantile is wrong at small shapes.</summary>
    public QuantileTable CreateQuantileTable()
    {
        var (low, high) = FindRange(QuantileTail);
        (double Below, double Above) TailsAt(double x) =>
            (IntegrateDensity(low, Math.Min(x, high)), IntegrateDensity(Math.Max(x, low), high));

        return new QuantileTable(TailsAt, SteepRegion.Centre, SteepRegion.Scale);
    }

    /// <summary>e^x - 1 - x. Near zero, it is x^2 (1 / 2! + x / 3! + ... + x^4 / 6!).</summary>
    private static Lanes ExpAboveTangent(Lanes x)
    {
        var series = MultiplyAdd(Broadcast(1.0 / 720), x, 1.0 / 120);
        series = MultiplyAdd(series, x, 1.0 / 24);
        series = MultiplyAdd(series, x, 1.0 / 6);
        series = MultiplyAdd(series, x, 1.0 / 2);
        series = x * x * series;

        var isNearZero = Vector512.LessThan(Vector512.Abs(x), Broadcast(SeriesLimit));
        return Vector512.ConditionalSelect(isNearZero, series, NormalKernel.Exp(x) - Lanes.One - x);
    }

    /// <summary>From Chernoff's bound: either tail beyond x is at most exp(-a (e^x - 1 - x)).</summary>
    private (double Low, double High) FindWindow(double tail)
    {
        double LogTailOverBound(double x) => (Shape * ExpAboveTangent(Broadcast(x))[0]) + Math.Log(tail);

        var step = SteepRegion.Scale;
        var tolerance = WindowTolerance * step;
        var reachBelow = Roots.FindOfIncreasing(distance => LogTailOverBound(-distance), start: 0, step, tolerance);
        var reachAbove = Roots.FindOfIncreasing(LogTailOverBound, start: 0, step, tolerance);
        return (-reachBelow, reachAbove);
    }

    private double IntegrateDensity(double from, double to)
    {
        var rule = PanelRule.LayPanels(this, from, to, steepRegions: [], QuantileNodeDensity);
        var probability = 0.0;
        for (var block = 0; block < rule.BlockCount; block++)
            probability += Vector512.Sum(rule.GetBlock(block).Weights);

        return probability;
    }
}
