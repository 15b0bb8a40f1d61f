using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Cdo.Properties;

/// <summary>Pools too large to enumerate, against Vasicek's closed form and against sums of binomials.</summary>
public class LargePoolTests
{
    /// <summary>One minus the default recovery.</summary>
    private const double LossGivenDefault = 0.6;

    private const int LoansOfEachSize = 2000;
    private const double SmallLoanHazard = 0.03;
    private const double LargeLoanHazard = 0.07;

    /// <summary>Leaving out counts less likely than this keeps the double sum short, and costs under 1e-9.</summary>
    private const double NegligibleProbability = 1e-11;

    /// <summary>
    /// In the limit, P(L > x) = Φ((Φ⁻¹(P) - √(1 - ρ) Φ⁻¹(x / (1 - R))) / √ρ), and a tranche's expected loss is the mean
    /// of that between its strikes. Recoveries never reach down to these tranches.
    /// </summary>
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(0.95)]
    public void The_large_pool_is_Vasiceks(double correlation)
    {
        var model = new Gaussian(correlation);
        var tranches = Example.Tranches(0.01, 0.03, 0.07, 0.3);
        var deal = Example.Index.WithModel(model).WithMethod(new LargePool()).WithProducts(tranches);
        var hazard = deal.Portfolio.Names[0].Hazard();

        double ProbabilityAbove(double loss, double years)
        {
            var threshold = Oracle.GaussianThreshold(hazard, years);
            var noise = Math.Sqrt(1 - correlation) * Oracle.InversePhi(loss / LossGivenDefault);
            return Oracle.Phi((threshold - noise) / Math.Sqrt(correlation));
        }

        // The library has two routes to a spread: by strikes alone, and by whole distributions.
        var prices = deal.Prices();
        var profile = deal.Portfolio.Losses(model, deal.Schedule, deal.Method).Ok();

        foreach (var (i, tranche) in tranches.Cast<Tranche>().Index())
        {
            var acrossTranche = Oracle.Grid(tranche.Attach, tranche.Detach, panels: 30);
            double ExpectedLoss(double years) =>
                Oracle.Integrate(acrossTranche, loss => ProbabilityAbove(loss, years))
                / (tranche.Detach - tranche.Attach);

            var price = prices[i];
            var legs = profile.Legs(tranche, deal.Discount).Ok();
            Near.Equal(Oracle.ParSpreadBp(deal, ExpectedLoss), price.ParSpreadBp, price.ErrorBp);
            Near.Equal(price.ParSpreadBp, legs.ParSpreadBp, legs.ErrorBp + price.ErrorBp);
        }
    }

    /// <summary>Loans of sizes 1 and √2 share no unit, and one giant loan keeps their sum far from normal.</summary>
    [Theory]
    [InlineData(0.0, 0)]
    [InlineData(0.25, 0)]
    [InlineData(0.25, 400)]
    public void A_loan_book_is_within_its_error_of_two_binomials(double correlation, double giantNotional)
    {
        // The sizes alternate, so that no two neighbours merge into a row.
        var small = new Obligor { Notional = 1, Credit = CreditCurve.Flat(SmallLoanHazard) };
        var large = new Obligor { Notional = Constants.Sqrt2, Credit = CreditCurve.Flat(LargeLoanHazard) };
        var loans = Enumerable.Range(0, 2 * LoansOfEachSize).Select(i => i % 2 == 0 ? small : large);
        if (giantNotional > 0)
            loans = loans.Append(small with { Notional = giantNotional });

        var deal = Example
            .Index.WithPortfolio(loans)
            .WithAnnualDates(1)
            .WithModel(new Gaussian(correlation))
            .WithProducts(Example.Tranches(0, 0.03, 0.07, 0.15));
        var expectedLosses = IntegrateLoanBook(deal, correlation, giantNotional);

        var prices = deal.Prices();

        foreach (var (i, expectedLoss) in expectedLosses.Index())
        {
            var price = prices[i];
            Assert.Equal(Approximation.PooledSmallNames, price.Approximation);
            Near.Equal(Oracle.ParSpreadBp(deal, _ => expectedLoss), price.ParSpreadBp, price.ErrorBp);
            Near.AtMost(price.ErrorBp, PromisedError.OnInexactLattice(price.ParSpreadBp));
        }
    }

    /// <summary>Each tranche's expected loss at one year. Given the factor, each size has binomial defaults.</summary>
    private static double[] IntegrateLoanBook(Deal deal, double correlation, double giantNotional)
    {
        Tranche[] tranches = [.. deal.Products.Cast<Tranche>()];
        var lossPerNotional = LossGivenDefault / Oracle.TotalNotional(deal);
        var factor = correlation == 0 ? [new GridNode(0, 1)] : Oracle.NormalGrid(reach: 6, panels: 60);

        var expectedLosses = new double[tranches.Length];
        foreach (var node in factor)
        {
            Outcome[] ListLosses(int loans, double notional, double hazard)
            {
                var threshold = Oracle.GaussianThreshold(hazard, years: 1);
                var probability = Oracle.GaussianConditionalDefault(threshold, Math.Sqrt(correlation), node.X);
                return ListBinomialLosses(loans, probability, notional * lossPerNotional);
            }

            var small = ListLosses(LoansOfEachSize, 1, SmallLoanHazard);
            var large = ListLosses(LoansOfEachSize, Constants.Sqrt2, LargeLoanHazard);
            var giant = giantNotional > 0 ? ListLosses(1, giantNotional, SmallLoanHazard) : [new Outcome(0, 1)];
            var smallAndGiant = AddIndependent(small, giant);
            for (var i = 0; i < tranches.Length; i++)
                expectedLosses[i] += node.Weight * ExpectTrancheLoss(tranches[i], smallAndGiant, large);
        }

        return expectedLosses;
    }

    /// <summary>The probabilities rise to one peak and fall, so those worth keeping are one run of counts.</summary>
    private static Outcome[] ListBinomialLosses(int loans, double defaultProbability, double lossOfOne)
    {
        var outcomes = Enumerable
            .Range(0, loans + 1)
            .Select(defaults => new Outcome(defaults * lossOfOne, Binomial.PMF(defaultProbability, loans, defaults)));
        static bool Matters(Outcome outcome) => outcome.Probability > NegligibleProbability;

        return [.. outcomes.SkipWhile(outcome => !Matters(outcome)).TakeWhile(Matters)];
    }

    private static Outcome[] AddIndependent(Outcome[] first, Outcome[] second) =>
        [
            .. from one in first
            from other in second
            select new Outcome(one.Loss + other.Loss, one.Probability * other.Probability),
        ];

    /// <summary>The tranche's loss on the sum of two independent parts. Their pairs are too many to list.</summary>
    private static double ExpectTrancheLoss(Tranche tranche, Outcome[] first, Outcome[] second)
    {
        var expected = 0.0;
        foreach (var one in first)
        {
            foreach (var other in second)
                expected += one.Probability * other.Probability * Oracle.TrancheLoss(tranche, one.Loss + other.Loss);
        }

        return expected;
    }

    /// <summary>A loss, as a share of the pool.</summary>
    private readonly record struct Outcome(double Loss, double Probability);
}
