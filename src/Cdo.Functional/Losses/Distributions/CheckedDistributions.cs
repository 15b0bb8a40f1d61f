namespace Cdo.Functional.Losses;

/// <summary>
/// Distributions by date, with a rougher set whose distance from them bounds their error in any payoff.
/// </summary>
/// <param name="Fine">The distributions.</param>
/// <param name="Rough">The same, computed with less effort.</param>
/// <param name="LeastError">The error that the fine ones aimed at. No payoff is given a smaller one.</param>
internal sealed record CheckedDistributions(
    ValueArray<LossDistribution> Fine,
    ValueArray<LossDistribution> Rough,
    double LeastError
)
{
    /// <summary>Tuned: a margin, since the errors of the two sets may partly cancel in their distance.</summary>
    private const double SafetyMultiple = 2;

    /// <summary>A layer's expected payoff at each date.</summary>
    public Estimate[] Expect(Layer layer) => [.. Fine.Zip(Rough, (fine, rough) => ExpectAtDate(layer, fine, rough))];

    private Estimate ExpectAtDate(Layer layer, LossDistribution fine, LossDistribution rough)
    {
        var payoff = fine.Expect(layer);
        var distance = SafetyMultiple * Math.Abs(payoff - rough.Expect(layer));
        if (fine.Approximation == Approximation.None && fine.Unit == rough.Unit)
            return new Estimate(payoff, Quadrature: distance + LeastError);

        // On an inexact lattice the two can agree by chance, so the smoothing at each strike is measured as well.
        var atLower = MeasureSmoothing(fine, layer.Lower, rough.Unit, layer.Scale);
        var atUpper = MeasureSmoothing(fine, layer.Upper, rough.Unit, layer.Scale);
        return new Estimate(payoff, Quadrature: LeastError, Lattice: distance + atLower + atUpper);
    }

    /// <summary>
    /// Scale x |C(K - w) - 2 C(K) + C(K + w)|, for calls C and a width w of at most K. As in
    /// <see cref="LatticeErrorProbes"/>, it bounds what noise of that width adds to C(K).
    /// </summary>
    private static double MeasureSmoothing(LossDistribution distribution, double strike, double width, double scale)
    {
        if (strike <= 0)
            return 0;

        var below = new Layer(Math.Max(0, strike - width), strike, scale);
        var above = new Layer(strike, strike + Math.Min(strike, width), scale);
        return Math.Abs(distribution.Expect(below) - distribution.Expect(above));
    }
}
