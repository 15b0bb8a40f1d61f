using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

internal sealed class StandardNormal : Distribution
{
    public static StandardNormal Distribution { get; } = new();

    public override SteepRegion SteepRegion => new(Centre: 0, Scale: 1, Growth: 0.3, Reach: 8.5);

    public static double Cdf(double x) => NormalKernel.Cdf(Lane.Broadcast(x))[0];

    public static double Density(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(Math.Tau);

    public static double Quantile(double p) => NormalKernel.Quantile(Lane.Broadcast(p))[0];

    public override Lanes Cdf(Lanes x) => NormalKernel.Cdf(x);

    public override Lanes Density(Lanes x) => NormalKernel.Density(x);

    public override (double Low, double High) Window(double tail)
    {
        var low = Quantile(Math.Min(tail, 1e-3));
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
