using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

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
