using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>
/// Composite Gauss-Legendre quadrature, for a factor of any distribution: eight nodes on each panel between two
/// neighbouring edges. A caller may split a panel further, where <see cref="EstimateError"/> is too large.
/// </summary>
internal sealed record PanelRule(FactorDensity Factor, double[] Edges) : QuadratureRule
{
    /// <summary>No panel is narrower than this share of |x|, so that adding its width always moves x.</summary>
    private const double LeastRelativeWidth = 1e-13;

    /// <summary>Tuned. It allows for a small, slowly decaying part hidden beneath a large smooth one.</summary>
    private const double FastestDecay = 0.15;

    /// <summary>Tuned. More splits panels that were good enough, and less passes some that were not.</summary>
    private const double ErrorMargin = 8;

    /// <summary>The Gauss-Legendre nodes on [-1, 1].</summary>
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

    /// <summary>Their weights, which sum to 2.</summary>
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

    public override int BlockCount => Edges.Length - 1;

    /// <summary>
    /// Panels from low to high, each as wide as the factor's own density and every steep region allow, with
    /// <paramref name="density"/> times the usual number of nodes.
    /// </summary>
    public static PanelRule LayPanels(
        FactorDensity factor,
        double low,
        double high,
        ReadOnlySpan<SteepRegion> steepRegions,
        double density,
        WorkMeter? meter = null
    )
    {
        var peak = factor.SteepRegion;
        List<double> edges = [low];
        var edge = low;
        while (edge < high)
        {
            meter?.Spend(WorkCost.LayQuadraturePanel(steepRegions.Length));
            var width = peak.WidestPanelFrom(edge, density);
            foreach (var region in steepRegions)
                width = Math.Min(width, region.WidestPanelFrom(edge, density));

            // A density may have a corner at its peak, so no panel spans the factor's, or that of a lone link.
            var furthest = high;
            if (edge < peak.Centre)
                furthest = Math.Min(furthest, peak.Centre);
            if (steepRegions.Length == 1 && edge < steepRegions[0].Centre)
                furthest = Math.Min(furthest, steepRegions[0].Centre);

            width = Math.Max(width, LeastRelativeWidth * Math.Abs(edge));
            edge = Math.Min(furthest, edge + width);
            edges.Add(edge);
        }

        return new PanelRule(factor, [.. edges]);
    }

    /// <summary>
    /// An estimate of a panel's error, from its eight weighted terms. The rule is exact up to degree 15, so the error
    /// is about the integrand's Legendre coefficient of degree 16. That is extrapolated from the decay between degrees
    /// 4 and 5 and degrees 6 and 7.
    /// </summary>
    public static double EstimateError(Lanes terms)
    {
        var middle = SumTwoCoefficients(terms, degree: 4);
        var last = SumTwoCoefficients(terms, degree: 6);
        var decay = last < middle ? Math.Max(FastestDecay, last / middle) : 1;
        return ErrorMargin * last * decay * decay * decay * decay;
    }

    public override (Lanes Nodes, Lanes Weights) GetBlock(int index) => GetPanel(Edges[index], Edges[index + 1]);

    /// <summary>The nodes and weights of any panel, which need not lie between two of the edges.</summary>
    public (Lanes Nodes, Lanes Weights) GetPanel(double low, double high)
    {
        var halfWidth = (high - low) / 2;
        var nodes = Lane.MultiplyAdd(Nodes, Lane.Broadcast(halfWidth), low + halfWidth);
        return (nodes, halfWidth * Weights * Factor.Density(nodes));
    }

    /// <summary>The sizes of the coefficients of a degree and the next. Either alone can vanish by symmetry.</summary>
    private static double SumTwoCoefficients(Lanes terms, int degree)
    {
        var even = Vector512.Dot(terms, LegendrePolynomials.AtNodes[degree]);
        var odd = Vector512.Dot(terms, LegendrePolynomials.AtNodes[degree + 1]);
        return Math.Abs(even) + Math.Abs(odd);
    }
}
