using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>How defaults depend on one another.</summary>
/// <remarks>
/// The rest of the library asks a model what it can do, through the members here, and never what it is. Each default
/// claims nothing, and refuses input that the model would ignore, so a new model overrides only what sets it apart.
/// </remarks>
public abstract record Model : IValidated
{
    /// <summary>The joint law of all default times, if it has one. Simulation and baskets need it.</summary>
    internal virtual JointModel? JointLaw => null;

    /// <summary>The law under which names are independent given a few factors. Loss distributions need it.</summary>
    internal virtual Copula? ConditionalLaw => null;

    /// <summary>The correlation of each base tranche, if it prices tranches strike by strike.</summary>
    internal virtual BaseCorrelation? CorrelationByStrike => null;

    /// <summary>
    /// Its correlation, if its conditional default probabilities are those of the one-factor Gaussian copula. Implied
    /// correlations are quoted in that form, and its slopes in loadings and pairs of names are known.
    /// </summary>
    internal virtual double? GaussianCorrelation => null;

    /// <summary>
    /// The loading of the names that give none, if names may have loadings of their own. Without it, a loading on a
    /// name is refused.
    /// </summary>
    internal virtual double? CommonLoading => null;

    /// <summary>Whether it gives the names' default probabilities itself, so that they have no credit.</summary>
    internal virtual bool SuppliesCredit => false;

    /// <summary>
    /// Whether <see cref="FitMarginals"/> has work to do, so that the model moves with its names' curves.
    /// </summary>
    internal virtual bool FitsMarginals => false;

    /// <summary>Whether it groups names by sector, and so says nothing of a pool that has none.</summary>
    internal virtual bool NeedsSectors => false;

    /// <summary>Whether its simulated paths can price a bond that is issued on the way.</summary>
    internal virtual bool PricesNewBonds => false;

    /// <summary>What about it rules out every method but simulation, if anything.</summary>
    internal virtual string? NeedsSimulation => null;

    /// <summary>What about it needs a deal's dates and rates, if anything.</summary>
    internal virtual string? NeedsMarket => null;

    /// <summary>
    /// What the reader of a price that was not simulated should know, if that price is not the model's own.
    /// </summary>
    internal virtual string? SemiAnalyticCaveat => null;

    /// <summary>
    /// Whether a name defaults when a latent variable falls below a threshold, as it does under any model with
    /// loadings. Krekel's recovery splits that threshold, and is refused without one. A model that says so must
    /// simulate through a <see cref="LatentSampler"/>, which reports how deep each default is.
    /// </summary>
    internal virtual bool HasLatentVariables => CommonLoading is not null;

    void IValidated.Validate(Check check) => Validate(check);

    /// <summary>Checks the model by itself.</summary>
    internal abstract void Validate(Check check);

    /// <summary>
    /// Checks that the model suits a portfolio, up to a horizon in years. Both are valid by themselves.
    /// </summary>
    internal void Validate(Check check, Portfolio portfolio, double horizon)
    {
        if (CommonLoading is null)
            RefuseLoadings(check, portfolio);
        if (!HasLatentVariables)
            RefuseKrekel(check, portfolio);

        ValidatePortfolio(check, portfolio, horizon);
    }

    /// <summary>The same check, for curves or a horizon that only a computation gave.</summary>
    internal Fin<Unit> RequireSuits(Portfolio curves, double horizon, Call call) =>
        new Check(call).And(check => Validate(check, curves, horizon)).Outcome();

    /// <summary>
    /// The portfolio with the curves that the model supplies, exact at the times given. Most supply none.
    /// </summary>
    internal virtual Portfolio SupplyCurves(Portfolio portfolio, IEnumerable<double> times, WorkMeter meter) =>
        portfolio;

    /// <summary>
    /// The model made ready for a pool, and the pool on the curves that it then gives, up to a horizon in years. Most
    /// models take the names' curves as they are.
    /// </summary>
    internal virtual Fin<FittedModel> FitMarginals(Pool pool, CdsPricer market, double horizon, Call call) =>
        new FittedModel(this, pool);

    /// <summary>The move of its correlation or other measure of dependence, if it has a single one.</summary>
    internal virtual ModelShift? DependenceShift() => null;

    /// <summary>A move for each of its numbers that has a sensitivity.</summary>
    internal virtual ModelShift[] ParameterShifts() => [];

    /// <summary>Faults the names that have a loading, for a model that would otherwise ignore it.</summary>
    internal static void RefuseLoadings(Check check, Portfolio portfolio) => portfolio.CheckRows(check, RefuseLoading);

    /// <summary>Checks what the model asks of a portfolio, beyond its loadings and its recoveries.</summary>
    private protected virtual void ValidatePortfolio(Check check, Portfolio portfolio, double horizon) { }

    private static void RefuseLoading(Obligor name, Check check)
    {
        const string Allowed = "none: this model has no loading for each name";
        if (name.Loading is { } loading)
            check.Fail(FaultKind.Conflict, "loading", Text.Show(loading), Allowed);
    }

    private static void RefuseKrekel(Check check, Portfolio portfolio)
    {
        const string Reason = "this model has no latent variable to make one default deeper than another";
        KrekelRecovery.RefuseInPortfolio(check, portfolio, Reason);
    }
}
