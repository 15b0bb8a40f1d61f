using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// G(K), the expected loss between the start of one interval of a <see cref="BaseCurve"/> and a strike K within it,
/// under the Gaussian copula at the mean of the correlations at its ends. Each array is by date.
/// </summary>
/// <param name="AtEnd">G at the end of the interval.</param>
/// <param name="SlopeAtStart">dG/dK at its start.</param>
/// <param name="SlopeAtEnd">dG/dK at its end.</param>
/// <param name="AtStrikes">G at each strike asked for.</param>
internal sealed record GaussianShape(
    DualEstimate[] AtEnd,
    DualEstimate[] SlopeAtStart,
    DualEstimate[] SlopeAtEnd,
    DualEstimate[][] AtStrikes
)
{
    /// <summary>Tuned: a slope is taken over this share of the interval, which trades bias for rounding.</summary>
    private const double SlopeStepShare = 1e-4;

    public static Fin<GaussianShape> Create(
        BasePoint start,
        BasePoint end,
        IEnumerable<double> strikes,
        GaussianLayerIntegrator integrator
    )
    {
        var step = SlopeStepShare * (end.Detach - start.Detach);
        Layer[] layers =
        [
            new Layer(start.Detach, end.Detach, integrator.Scale),
            new Layer(start.Detach, start.Detach + step, 1 / step),
            new Layer(end.Detach - step, end.Detach, 1 / step),
            .. strikes.Select(strike => new Layer(start.Detach, strike, integrator.Scale)),
        ];
        var correlation = (start.Correlation + end.Correlation) / 2;
        if (integrator.ExpectLayers(Quantity.Loss, correlation, layers).Failed(out var losses, out var error))
            return error;

        return new GaussianShape(
            AtEnd: losses[0],
            SlopeAtStart: Array.ConvertAll(losses[1], loss => 1 / step * loss),
            SlopeAtEnd: Array.ConvertAll(losses[2], loss => 1 / step * loss),
            AtStrikes: losses[3..]
        );
    }
}
