using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A way to take an expectation over a factor, in blocks of eight ascending nodes.</summary>
internal abstract record QuadratureRule
{
    public abstract int Blocks { get; }

    public abstract (Lanes Nodes, Lanes Weights) Block(int index);
}

/// <summary>A factor that takes the values 0, 1, 2... with the given probabilities. The rule is exact.</summary>
internal sealed record PointRule(double[] Weights) : QuadratureRule
{
    public static PointRule Certain { get; } = new([1]);

    public override int Blocks => (Weights.Length + Lane.Width - 1) / Lane.Width;

    public override (Lanes Nodes, Lanes Weights) Block(int index) =>
        (
            Vector512.MinNative(Lanes.Indices + Lane.Broadcast(index * Lane.Width), Lane.Broadcast(Weights.Length - 1)),
            Lane.Load(Weights, index * Lane.Width)
        );
}

/// <summary>The trapezoid rule for a standard normal factor, from -Extent to Extent. It converges faster than any power of the step.</summary>
internal sealed record TrapezoidRule(double Extent, double Step) : QuadratureRule
{
    public override int Blocks => (int)(2 * Extent / Step / Lane.Width) + 1;

    public override (Lanes Nodes, Lanes Weights) Block(int index)
    {
        var nodes = Lane.MultiplyAdd(Lanes.Indices + Lane.Broadcast(index * Lane.Width), Lane.Broadcast(Step), -Extent);
        return (nodes, Step * NormalKernel.Density(nodes));
    }

    /// <summary>The error of a trapezoid sum, from its terms gathered by their index modulo 8, as vector lanes gather them.</summary>
    /// <remarks>
    /// By Poisson summation the error is twice the integrand's Fourier amplitude at frequency 2 pi / step.
    /// The eight sums give the amplitudes at 2/8, 3/8 and 4/8 of that frequency, and their decay is extended geometrically.
    /// Amplitudes are first multiplied by frequency, since a sharp step decays as 1 / frequency and never geometrically.
    /// </remarks>
    public static double Error(Lanes sums)
    {
        const double Root = 0.7071067811865476;
        static double Size(double a, double b) => Math.Sqrt((a * a) + (b * b));

        var even = sums.GetLower() + sums.GetUpper();
        var odd = sums.GetLower() - sums.GetUpper();
        var fourth = 2 * Math.Abs(even[0] - even[1] + even[2] - even[3]);
        var third = Math.Max(
            fourth,
            3 * Size(odd[0] + (Root * (odd[3] - odd[1])), odd[2] - (Root * (odd[1] + odd[3])))
        );
        var second = Math.Max(third, 2 * Size(even[0] - even[2], even[1] - even[3]));
        if (second == 0)
            return 0;

        double one = third / second,
            two = fourth / second;
        return Math.Max(third * one * one * one * one * one, fourth * two * two) / 2;
    }
}

/// <summary>Eight Gauss-Legendre nodes on each panel between the edges, for a factor of any law. Panels may be split further.</summary>
internal sealed record PanelRule(FactorDensity Factor, double[] Edges) : QuadratureRule
{
    public static Lanes Nodes { get; } =
        Vector512.Create(
            -0.9602898564975363,
            -0.7966664774136267,
            -0.5255324099163290,
            -0.1834346424956498,
            0.1834346424956498,
            0.5255324099163290,
            0.7966664774136267,
            0.9602898564975363
        );

    public static Lanes Weights { get; } =
        Vector512.Create(
            0.1012285362903763,
            0.2223810344533745,
            0.3137066458778873,
            0.3626837833783620,
            0.3626837833783620,
            0.3137066458778873,
            0.2223810344533745,
            0.1012285362903763
        );

    /// <summary>The Legendre polynomials of degree 0 to 7 at the nodes.</summary>
    public static ValueArray<Lanes> Legendre { get; } = LegendreAtNodes();

    public override int Blocks => Edges.Length - 1;

    /// <summary>Panels from low to high that resolve the factor's own density and every feature given.</summary>
    public static PanelRule Lay(
        FactorDensity factor,
        double low,
        double high,
        ReadOnlySpan<SteepRegion> features,
        double density,
        WorkMeter? meter = null
    )
    {
        List<double> edges = [low];
        for (var x = low; x < high; edges.Add(x))
        {
            meter?.Spend(20 + (4 * features.Length));
            var width = factor.SteepRegion.PanelFrom(x, density);
            foreach (var feature in features)
                width = Math.Min(width, feature.PanelFrom(x, density));

            // A density may have a corner at its peak, so no panel spans the factor's, or that of a lone link.
            var stop = x < factor.SteepRegion.Centre ? Math.Min(high, factor.SteepRegion.Centre) : high;
            stop = features is [var only] && x < only.Centre ? Math.Min(stop, only.Centre) : stop;
            x = Math.Min(stop, x + Math.Max(width, 1e-13 * Math.Abs(x)));
        }

        return new PanelRule(factor, [.. edges]);
    }

    /// <summary>The error of a panel, from its weighted terms: the decay of their Legendre coefficients, extended to degree 16.</summary>
    public static double Error(Lanes terms)
    {
        double Size(int degree) =>
            Math.Abs(Vector512.Dot(terms, Legendre[degree])) + Math.Abs(Vector512.Dot(terms, Legendre[degree + 1]));

        // The floor allows for a small, slowly decaying part hidden beneath a large smooth one.
        double middle = Size(4),
            last = Size(6);
        var decay = last < middle ? Math.Max(0.15, last / middle) : 1;
        return 8 * last * decay * decay * decay * decay;
    }

    public override (Lanes Nodes, Lanes Weights) Block(int index) => Panel(Edges[index], Edges[index + 1]);

    public (Lanes Nodes, Lanes Weights) Panel(double low, double high)
    {
        var half = (high - low) / 2;
        var nodes = Lane.MultiplyAdd(Nodes, Lane.Broadcast(half), low + half);
        return (nodes, half * Weights * Factor.Density(nodes));
    }

    private static ValueArray<Lanes> LegendreAtNodes()
    {
        List<Lanes> p = [Lanes.One, Nodes];
        for (var n = 1; n < 7; n++)
            p.Add(((((2 * n) + 1) * Nodes * p[n]) - (n * p[n - 1])) / (n + 1));
        return [.. p];
    }
}
