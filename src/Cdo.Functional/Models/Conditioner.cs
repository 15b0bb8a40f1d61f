using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>How finely to integrate over a model's factors.</summary>
/// <param name="Density">Nodes per unit of the factor, relative to the usual number.</param>
/// <param name="Tail">The probability that may be left out at each end of a factor's range.</param>
/// <param name="Names">The effective number of names. More names make payoffs turn more sharply with the factor.</param>
/// <param name="Shares">How much each row weighs in the pool.</param>
/// <param name="Meter">Counts the work of laying the nodes.</param>
/// <param name="WithSlopes">Whether <see cref="FactorScenarios.FillSlopes"/> will be asked for.</param>
/// <param name="Kinked">Whether the integrand has true kinks, at which the caller will split panels itself.</param>
internal readonly record struct QuadratureSettings(
    double Density,
    double Tail,
    double Names,
    double[] Shares,
    WorkMeter Meter,
    bool WithSlopes = false,
    bool Kinked = false
);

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
}

/// <summary>Rows with a factor of their own. Its marginals are the rows' probabilities in a scenario of the outer model.</summary>
internal sealed record Cluster(int[] Rows, FactorModel Within)
{
    public static Cluster Gaussian(int[] rows, double loading) =>
        new(rows, new GaussianFactorModel([.. rows.Select(_ => loading)]));
}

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

/// <summary>The scenarios along one factor, from the worst state to the best: no probability rises with the node.</summary>
internal abstract class FactorScenarios(QuadratureRule rule)
{
    public QuadratureRule Rule => rule;

    /// <summary>The probability of the strand, by which the rule's weights are multiplied.</summary>
    public double Mass { get; set; } = 1;

    /// <summary>The error of a rule that is given as points but is not exact, in a payoff of size 1.</summary>
    public double Error { get; set; }

    /// <summary>The strand's index in a trapezoid rule over a second factor, if it is a node of one.</summary>
    public int? OuterNode { get; init; }

    /// <summary>Each row's default probability at the nodes <paramref name="x"/>.</summary>
    public abstract void FillProbabilities(Lanes x, Span<Lanes> probabilities);

    /// <summary>The derivative of each of those with respect to the row's marginal default probability.</summary>
    public abstract void FillSlopes(Lanes x, Span<Lanes> slopes);
}
