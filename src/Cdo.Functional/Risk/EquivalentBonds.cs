using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>
/// The equal, independent bonds whose loss by a horizon has the mean and variance of a pool's: Duffie and Gârleanu
/// (2001), eq. C.1.
/// </summary>
/// <param name="Count">How many there are, which is the diversity score. It need not be whole.</param>
/// <param name="DefaultProbability">The pool's mean default probability, by notional.</param>
/// <param name="LossGivenDefault">The loss of a typical default.</param>
internal sealed record EquivalentBonds(double Count, double DefaultProbability, double LossGivenDefault)
{
    /// <summary>Variances below these, of the pool's loss and of one bond's, are rounding.</summary>
    private const double LeastPoolVariance = 1e-20;
    private const double LeastBondVariance = 1e-12;

    /// <summary>For names on credit curves, under a model that suits them.</summary>
    public static Fin<EquivalentBonds> Match(Portfolio curves, Copula model, double years, Call call)
    {
        // Krekel's recovery moves with the factor, so it stays. Other recoveries add a variance of their own.
        static Obligor AtMeanRecovery(Obligor name) =>
            name.Recovery is KrekelRecovery ? name : name with { Recovery = name.Recovery.Resolve().Mean };

        var atMeanRecoveries = Pool.Create(new Portfolio([.. curves.Names.Select(AtMeanRecovery)]), call.Meter);
        var lossModel = new LossModel(atMeanRecoveries, model, Method.Default);
        return from refined in LossDistributions.ComputeRefined(
                lossModel,
                Quantity.Loss,
                [years],
                Accuracy.Standard,
                call
            )
            from bonds in MatchVariance(Pool.Create(curves, call.Meter), refined.ByDate[0], years)
            select bonds;
    }

    /// <summary>
    /// That many bonds, rounded, with the pool's face. What all the names have in common, the bonds keep.
    /// </summary>
    public Portfolio ToPortfolio(Portfolio curves, double years)
    {
        var names = curves.SurvivingNames();
        var first = names[0];
        var count = (int)Math.Clamp(Math.Round(Count), 1, Limits.Names);
        var meanCredit = new HorizonProbability(DefaultProbability) { HorizonYears = years };
        var bonds = new Obligor
        {
            Count = count,
            Notional = names.Sum(name => name.Count * name.Notional) / count,
            Credit = names.All(name => name.Credit == first.Credit) ? first.Credit : meanCredit,
            Recovery = names.All(name => name.Recovery == first.Recovery) ? first.Recovery : 1 - LossGivenDefault,
            Asset = names.All(name => name.Asset == first.Asset) ? first.Asset : null,
        };
        return new Portfolio([bonds]);
    }

    /// <summary>
    /// S bonds that share a face F have the variance F^2 v / S, where v is that of a unit bond's loss.
    /// </summary>
    private static Fin<EquivalentBonds> MatchVariance(Pool pool, LossDistribution atMeanRecoveries, double years)
    {
        var rows = pool.Rows.ToArray();
        double SumOverDefaults(Func<PoolRow, double> figure) =>
            rows.Sum(row => row.Count * row.Size * (1 - row.Hazard.Factor(years)) * figure(row));
        static double RecoveryVariance(PoolRow row) =>
            row.Tiers > 0 ? 0 : row.Size * (row.Loss.Moment(2) - (row.Loss.Mean * row.Loss.Mean));

        var defaultProbability = SumOverDefaults(_ => 1) / pool.Outstanding;
        var bondMean = SumOverDefaults(row => row.Loss.Mean) / pool.Outstanding;
        var bondMeanSquare = SumOverDefaults(row => row.Loss.Moment(2)) / pool.Outstanding;
        var bondVariance = bondMeanSquare - (bondMean * bondMean);
        var poolVariance = VarianceOf(atMeanRecoveries) + SumOverDefaults(RecoveryVariance);
        var isUncertain = poolVariance > LeastPoolVariance && bondVariance > LeastBondVariance;
        if (!isUncertain)
            return new Fault(
                FaultKind.NoAnswer,
                "portfolio",
                "a loss that is certain",
                "one with some variance to match"
            );

        var count = bondVariance * pool.Outstanding * pool.Outstanding / poolVariance;
        return new EquivalentBonds(count, Math.Min(1, defaultProbability), bondMean / defaultProbability);
    }

    private static double VarianceOf(LossDistribution distribution)
    {
        var mean = distribution.Mean - distribution.Realised;
        return distribution
            .Probabilities.Select((probability, point) => probability * Math.Pow((point * distribution.Unit) - mean, 2))
            .Sum();
    }
}
