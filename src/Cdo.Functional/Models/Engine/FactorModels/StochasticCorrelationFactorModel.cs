namespace Cdo.Functional.Models;

/// <summary>
/// A mixture of Gaussian copulas. The latent variable is standard normal in every state, so each keeps the marginals.
/// </summary>
internal sealed class StochasticCorrelationFactorModel : FactorModel
{
    private readonly StochasticCorrelation model;

    /// <summary>Has each row twice: all in the usual state, and then all in the alternate one.</summary>
    private readonly GaussianFactorModel byState;

    /// <summary>Has every loading at 1.</summary>
    private readonly GaussianFactorModel systemic;

    private readonly Lanes[] stateBuffer;

    public StochasticCorrelationFactorModel(StochasticCorrelation model, double[] usualLoadings)
    {
        this.model = model;
        var rows = usualLoadings.Length;
        var alternateLoadings = Enumerable.Repeat(Math.Sqrt(model.AlternateCorrelation), rows);
        byState = new GaussianFactorModel([.. usualLoadings, .. alternateLoadings]);
        systemic = new GaussianFactorModel([.. Enumerable.Repeat(1.0, rows)]);
        stateBuffer = new Lanes[2 * rows];
    }

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        if (model.SystemicProbability < 1)
        {
            var mass = 1 - model.SystemicProbability;
            foreach (var scenarios in byState.Scenarios(years, [.. marginals, .. marginals], quadrature, meter))
                yield return new MixedScenarios(scenarios, model.AlternateProbability, stateBuffer) { Mass = mass };
        }

        if (model.SystemicProbability > 0)
        {
            foreach (var scenarios in systemic.Scenarios(years, marginals, quadrature, meter))
                yield return new ReweightedScenarios(scenarios) { Mass = model.SystemicProbability };
        }
    }
}
