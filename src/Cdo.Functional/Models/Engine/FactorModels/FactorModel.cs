namespace Cdo.Functional.Models;

/// <summary>
/// All that a copula says to a loss distribution: at a date, given each row's default probability, here are weighted
/// scenarios of conditional default probabilities.
/// </summary>
/// <remarks>
/// A row is a row of the pool: equal names, or a deeper tier of their defaults. For each date, callers take the rows'
/// default probabilities (the marginals) from their curves, and call <see cref="Distort"/>, <see cref="PrepareDate"/>
/// and <see cref="Scenarios"/> in that order. Dates come in any order. A model serves one thread, so it may reuse its
/// buffers. Most override <see cref="Scenarios"/> alone.
/// </remarks>
internal abstract class FactorModel
{
    /// <summary>
    /// Groups of rows that still depend on one another in a scenario. None if names are then independent.
    /// </summary>
    public virtual IReadOnlyList<Cluster> Clusters => [];

    /// <summary>The hazard rate of a shock that defaults every name at once.</summary>
    public virtual double ShockHazard => 0;

    /// <summary>
    /// Replaces default probabilities with those that the model really gives, if it does not keep its names' own.
    /// </summary>
    public virtual void Distort(double[] marginals) { }

    /// <summary>The derivative of <see cref="Distort"/> for one row.</summary>
    public virtual double DistortionSlope(double marginal, int row) => 1;

    /// <summary>Does the work for a date that can fail, such as tabulating its laws. Most models have none.</summary>
    public virtual Fin<Unit> PrepareDate(double years, WorkMeter meter) => Outcomes.Done;

    /// <summary>
    /// The scenarios of a date. A model of one factor gives one set, and a model of two gives a set for each value of
    /// its second. Callers finish with each set before they ask for the next, so sets may share buffers.
    /// </summary>
    /// <param name="years">The date.</param>
    /// <param name="marginals">
    /// Each row's default probability by then, from 0 to 1 inclusive, which the scenarios must average to. They may
    /// hold on to the array, but must not change it.
    /// </param>
    /// <param name="quadrature">How finely to integrate over a continuous factor.</param>
    /// <param name="meter">Counts any work that goes beyond a pass over the rows.</param>
    public abstract IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    );
}
