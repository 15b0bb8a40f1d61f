using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>The standard normal distribution, from its own kernel and not from a table.</summary>
internal sealed record StandardNormal : Distribution
{
    /// <summary>Tuned: it trades the nodes spent in the tails for error.</summary>
    private const double PanelGrowth = 0.3;

    /// <summary>Less than 1e-17 lies beyond so many standard deviations.</summary>
    private const double FlatBeyond = 8.5;

    /// <summary>However much may be left out, a window spans about three standard deviations each way.</summary>
    private const double LargestTail = 1e-3;

    public static StandardNormal Distribution { get; } = new();

    public override SteepRegion SteepRegion => new(Centre: 0, Scale: 1, Growth: PanelGrowth, Reach: FlatBeyond);

    public static double Cdf(double x) => NormalKernel.Cdf(Lane.Broadcast(x))[0];

    public static double Density(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(Math.Tau);

    public static double Quantile(double probability) => NormalKernel.Quantile(Lane.Broadcast(probability))[0];

    public override Lanes Cdf(Lanes x) => NormalKernel.Cdf(x);

    public override Lanes Density(Lanes x) => NormalKernel.Density(x);

    public override (double Low, double High) FindRange(double tail)
    {
        var low = Quantile(Math.Min(tail, LargestTail));
        return (low, -low);
    }

    public override void Cdf(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    ) => NormalKernel.Cdf(offsets, gains, x, destination);

    public override void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    ) => NormalKernel.Density(offsets, gains, x, destination);
}
