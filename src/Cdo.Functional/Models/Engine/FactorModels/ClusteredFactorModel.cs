namespace Cdo.Functional.Models;

/// <summary>An outer model, given whose factor the rows still depend on one another within clusters.</summary>
internal sealed class ClusteredFactorModel(FactorModel outer, Cluster[] clusters) : FactorModel
{
    public override IReadOnlyList<Cluster> Clusters => clusters;

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings sampling
    ) => outer.Scenarios(years, marginals, sampling);
}
