namespace Cdo.Functional.Models;

/// <summary>
/// A model with a loading for each row, which depends on the date only through the marginals. Loadings of 1 throughout
/// are perfect dependence whatever the factors' laws, and that case is integrated exactly here.
/// </summary>
internal abstract class LoadedFactorModel(double[] loadings) : FactorModel
{
    private readonly bool allLoadingsAreOne = !loadings.AsSpan().ContainsAnyExcept(1.0);

    protected double[] Loadings => loadings;

    protected bool AllLoadingsAreZero { get; } = !loadings.AsSpan().ContainsAnyExcept(0.0);

    public sealed override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        if (allLoadingsAreOne && !quadrature.WithSlopes)
            return [ComonotoneScenarios.Create(marginals)];

        return ConditionOnFactors(marginals, quadrature, meter);
    }

    /// <summary>The scenarios in every other case.</summary>
    protected abstract IEnumerable<FactorScenarios> ConditionOnFactors(
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    );
}
