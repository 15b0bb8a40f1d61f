using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>How defaults depend on one another.</summary>
public abstract record Model : IValidated
{
    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);

    /// <summary>Checks that the model suits a portfolio, up to a horizon in years. Both are valid by themselves.</summary>
    internal virtual void Validate(Check check, Portfolio portfolio, double horizon) { }

    /// <summary>Leaves a computation if the model does not suit curves or a horizon that only the computation gave.</summary>
    internal void Require(Portfolio curves, double horizon, Execution execution) =>
        new Check(execution).And(check => Validate(check, curves, horizon)).AbortIfFailed();

    /// <summary>Faults Krekel's recovery, for a model with no latent variable.</summary>
    private protected static void RefuseKrekel(Check check, Portfolio portfolio) =>
        KrekelRecovery.Refuse(
            check,
            portfolio,
            "this model has no latent variable to make one default deeper than another"
        );

    /// <summary>Faults the names that have a loading, for a model that would otherwise ignore it.</summary>
    internal static void RefuseLoadings(Check check, Portfolio portfolio) =>
        portfolio.CheckRows(check, static (name, check) =>
        {
            if (name.Loading is { } loading)
                check.Fail(
                    FaultKind.Conflict,
                    "loading",
                    Text.Show(loading),
                    "none: this model has no loading for each name"
                );
        });
}

/// <summary>A model that gives the joint law of all default times, so that they can be simulated.</summary>
public abstract record JointModel : Model
{
    /// <summary>What about the model rules out the other methods, if anything.</summary>
    internal virtual string? NeedsSimulation => null;

    /// <summary>Makes samplers, one for each thread.</summary>
    internal abstract Func<DefaultSampler> CreateSamplers(Pool pool, double horizon);

    /// <summary>The portfolio with the curves that the model supplies, exact at the times given. Most supply none.</summary>
    internal virtual Portfolio SupplyCurves(Portfolio portfolio, IEnumerable<double> times, WorkMeter meter) =>
        portfolio;
}

/// <summary>A joint law under which names are independent given a few factors, so that loss distributions can be computed.</summary>
public abstract record Copula : JointModel
{
    /// <summary>The numbers that calibration may vary. The first measures dependence.</summary>
    internal abstract ModelParameter[] Parameters();

    /// <summary>The same, with the ranges that they have on one pool.</summary>
    internal virtual ModelParameter[] Parameters(Pool pool, double horizon) => Parameters();

    /// <summary>Those that a fit to a history holds the same on every day.</summary>
    internal virtual ModelParameter[] ShapeParameters() => Parameters()[1..];

    internal abstract FactorModel CreateFactorModel(Pool pool);

    /// <summary>The number of <see cref="FactorModel.Clusters"/>.</summary>
    internal virtual int CountClusters(Pool pool) => 0;
}
