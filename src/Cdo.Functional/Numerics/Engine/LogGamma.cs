using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>The law of ln(V / shape), for V gamma. Its density is proportional to exp(-shape (e^x - 1 - x)).</summary>
internal sealed class LogGamma(double shape) : FactorDensity
{
    private readonly double peak = Math.Exp(SpecialFunction.LogGammaPeak(shape));
    private (double Tail, double Low, double High) window;

    public override SteepRegion SteepRegion { get; } =
        new(Math.Max(0, -Math.Log(shape)), Math.Min(0.8, 1 / Math.Sqrt(shape)), Growth: shape > 3 ? 0.3 : 0.5);

    public override Lanes Density(Lanes x) => peak * NormalKernel.Exp(-shape * Excess(x));

    /// <summary>From Chernoff's bound: either tail beyond x is at most the density's exponential factor there.</summary>
    public override (double Low, double High) Window(double tail)
    {
        double Gap(double x) => (shape * Excess(Lane.Broadcast(x))[0]) + Math.Log(tail);
        if (window.Tail != tail)
            window = (
                tail,
                -Roots.FindOfIncreasing(x => Gap(-x), 0, SteepRegion.Scale, 1e-3 * SteepRegion.Scale),
                Roots.FindOfIncreasing(Gap, 0, SteepRegion.Scale, 1e-3 * SteepRegion.Scale)
            );
        return (window.Low, window.High);
    }

    /// <summary>By integrating the density, since MathNet's gamma quantile is wrong at small shapes.</summary>
    public QuantileTable Quantiles()
    {
        var (low, high) = Window(1e-18);
        double Mass(double from, double to) =>
            PanelRule.Lay(this, from, to, [], 2) is var rule
                ? Enumerable.Range(0, rule.Blocks).Sum(block => Vector512.Sum(rule.Block(block).Weights))
                : 0;
        return new(
            x => (Mass(low, Math.Min(x, high)), Mass(Math.Max(x, low), high)),
            SteepRegion.Centre,
            SteepRegion.Scale
        );
    }

    private static Lanes Excess(Lanes x)
    {
        var series =
            x
            * x
            * Lane.MultiplyAdd(
                Lane.MultiplyAdd(
                    Lane.MultiplyAdd(Lane.MultiplyAdd(Lane.Broadcast(1.0 / 720), x, 1.0 / 120), x, 1.0 / 24),
                    x,
                    1.0 / 6
                ),
                x,
                0.5
            );
        return Vector512.ConditionalSelect(
            Vector512.LessThan(Vector512.Abs(x), Lane.Broadcast(0.02)),
            series,
            NormalKernel.Exp(x) - Lanes.One - x
        );
    }
}
