using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>
/// Diversity scores and the binomial expansion: Duffie and Gârleanu (2001), section 3.7 and appendix C.
/// </summary>
public static class Diversity
{
    /// <summary>
    /// The dependence that gives 2 to 10 equal firms of one industry Moody's score, with losses uniform: eq. C.2.
    /// </summary>
    public static Fin<IndustryDependence> OfIndustry(int firms, double defaultProbability)
    {
        var check = new Check();
        check.Within("firms", firms, new Interval(2, MoodysMeasures.MostFirmsInIndustry));
        check.Within("defaultProbability", defaultProbability, new Interval(0, 1, OpenLow: true, OpenHigh: true));
        return check.Then(() => ImplyDependence(firms, defaultProbability));
    }

    /// <summary>
    /// The sum of the sectors' scores. A name smaller than the mean counts as that share of a firm. The table ends at
    /// ten firms.
    /// </summary>
    public static Fin<double> MoodysDiversityScore(this Portfolio portfolio) =>
        ValidatePortfolio(new Check(), portfolio).Bind(MoodysMeasures.ScoreDiversity);

    /// <summary>
    /// The mean of Moody's rating factors, weighted by notional. Every surviving name must be <see cref="Rated"/>.
    /// </summary>
    public static Fin<double> WeightedAverageRatingFactor(this Portfolio portfolio) =>
        ValidatePortfolio(new Check(), portfolio).Bind(MoodysMeasures.AverageRatingFactor);

    /// <summary>
    /// The number of equal, independent bonds whose loss by a horizon has the same variance as the pool's. Each has the
    /// pool's mean default probability, by notional, and the loss of a typical default.
    /// </summary>
    public static Fin<double> DiversityScore(
        this Portfolio portfolio,
        Copula model,
        double years,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from curves in ValidateAndResolve(portfolio, model, years, call)
            from bonds in EquivalentBonds.Match(curves, model, years, call)
            select bonds.Count
        );

    /// <summary>
    /// The stand-in pool of the binomial expansion: that many bonds, rounded, with the same total face. Price it, or
    /// take its loss distribution, under <c>new Gaussian(0)</c>.
    /// </summary>
    public static Fin<Portfolio> BinomialExpansion(
        this Portfolio portfolio,
        Copula model,
        double years,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from curves in ValidateAndResolve(portfolio, model, years, call)
            from bonds in EquivalentBonds.Match(curves, model, years, call)
            select bonds.ToPortfolio(curves, years)
        );

    /// <summary>
    /// A uniform loss has the moments 1/2 and 1/3. So n firms that default with probability p, and in pairs with
    /// probability q, have n times the variance of their mean loss equal to p/3 + (n - 1) q/4 - n p^2/4. For S
    /// independent firms that is (n / S) (p/3 - p^2/4). Equating the two gives q.
    /// </summary>
    private static IndustryDependence ImplyDependence(int firms, double p)
    {
        var score = MoodysMeasures.IndustryScores[firms];
        var scaledVariance = firms / score * ((p / 3) - (p * p / 4));
        var bothDefault = (scaledVariance - (p / 3) + (firms * p * p / 4)) / ((firms - 1) / 4.0);
        var correlation = (bothDefault - (p * p)) / (p * (1 - p));
        return new IndustryDependence(score, bothDefault / p, correlation);
    }

    /// <summary>Names with no credit at all are taken to be for a model that supplies it.</summary>
    private static Fin<Portfolio> ValidatePortfolio(Check check, Portfolio portfolio)
    {
        check.CreditSupplied = portfolio?.Names.All(name => name?.Credit is null) ?? false;
        return check.Part("portfolio", portfolio).Outcome(portfolio);
    }

    private static Fin<Portfolio> ValidateAndResolve(Portfolio portfolio, Copula model, double years, Call call) =>
        from valid in ValidatePortfolio(new Check(call), portfolio)
        from suits in LossStageChecks.ValidateToHorizon(valid, model, years, method: null, accuracy: null, call)
        select model.SupplyCurves(valid, [years], call.Meter);
}
