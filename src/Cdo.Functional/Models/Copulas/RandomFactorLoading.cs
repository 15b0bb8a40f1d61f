using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The random factor loadings of Andersen and Sidenius: the latent variable is a(M) M + v Z_i, where the loading
/// a(M) takes another value in bad states, and v gives the sum unit variance.
/// </summary>
/// <param name="Correlation">
/// a^2 when the factor is at or above the threshold, for the names without a loading of their own.
/// </param>
/// <param name="StressedCorrelation">a^2 when the factor is below the threshold.</param>
/// <param name="Threshold">The value of the standard normal factor at which the loading changes.</param>
public sealed record RandomFactorLoading(double Correlation, double StressedCorrelation, double Threshold) : Copula
{
    internal override double? CommonLoading => Math.Sqrt(Correlation);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("stressedCorrelation", StressedCorrelation, Interval.Unit);
        check.Within("threshold", Threshold, new Interval(-6, 6));
    }

    internal override ModelParameter[] Parameters()
    {
        Copula WithStressed(double correlation) => this with { StressedCorrelation = correlation };

        return
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Correlation(StressedCorrelation, WithStressed, "stressedCorrelation"),
            ModelParameter.Linear("threshold", Threshold, low: -4, high: 2, value => this with { Threshold = value }),
        ];
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        new RandomLoadingFactorModel(CreateLatents(pool, meter), Threshold);

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        SimulatedPool.CreateSamplers(pool, horizon, simulated => new RandomLoadingSampler(
            simulated,
            CreateLatents(pool, meter),
            Threshold,
            meter
        ));

    /// <summary>The latent variable of each row.</summary>
    private RandomLoadingLatent[] CreateLatents(Pool pool, WorkMeter meter)
    {
        var calmLoadings = FactorLoading.ForRows(pool, Correlation);
        var stressedLoading = Math.Sqrt(StressedCorrelation);
        return RowSharing.CreateOncePerKey(calmLoadings, row => new RandomLoadingLatent(
            calmLoadings[row],
            stressedLoading,
            Threshold,
            meter
        ));
    }
}
