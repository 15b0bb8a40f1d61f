namespace Cdo.Functional.Models;

/// <summary>
/// All that a factor model says: at a date, given each row's default probability, here are weighted scenarios of
/// conditional default probabilities. It reuses its buffers, so it serves one thread and one strand at a time.
/// </summary>
internal abstract class FactorModel
{
    /// <summary>Groups of rows that still depend on one another in a scenario. None if names are then independent.</summary>
    public virtual IReadOnlyList<Cluster> Clusters => [];

    /// <summary>The hazard rate of a shock that defaults every name at once.</summary>
    public virtual double ShockHazard => 0;

    /// <summary>Replaces default probabilities with those that the model really gives, if it does not keep them.</summary>
    public virtual void Distort(double[] marginals) { }

    /// <summary>The derivative of <see cref="Distort"/> for one row.</summary>
    public virtual double DistortionSlope(double marginal, int row) => 1;

    public abstract IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings sampling
    );

    /// <summary>One value for each row, made once for each distinct loading.</summary>
    protected static T[] ByLoading<T>(double[] loadings, Func<double, T> make)
    {
        Dictionary<double, T> made = [];
        return Array.ConvertAll(loadings, loading =>
            made.TryGetValue(loading, out var value) ? value : made[loading] = make(loading)
        );
    }

    /// <summary>Does what must be done once for each date, before its scenarios are asked for. Most models have nothing.</summary>
    public virtual Fin<Unit> PrepareDate(double years, WorkMeter meter) => Outcomes.Done;

    public IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    ) => Scenarios(years, marginals, quadrature with { Meter = meter });
}
