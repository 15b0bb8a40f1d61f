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
    internal void Require(Portfolio curves, double horizon, Call execution) =>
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
