namespace Cdo.Functional.Models;

/// <summary>A Gaussian copula, given whose factor the rows still depend on one another within clusters.</summary>
internal sealed class ClusteredFactorModel(GaussianFactorModel outer, Cluster[] clusters) : FactorModel
{
    public override IReadOnlyList<Cluster> Clusters => clusters;

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    ) => outer.Scenarios(years, marginals, quadrature, meter);
}
