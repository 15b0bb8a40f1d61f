using MathNet.Numerics.Distributions;

namespace Cdo.Properties;

/// <summary>Random recoveries, and Krekel's that fall in bad states, against mixtures and enumeration.</summary>
public class RecoveryTests
{
    /// <summary>
    /// Two independent names, whose recoveries follow the beta law with parameters a and b. With P the default
    /// probability, a tranche loses 2 P (1 - P) E[loss | one default] + P² E[loss | two].
    /// </summary>
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    public void Random_recoveries_of_two_names_equal_quadrature(double a, double b)
    {
        // The grid's own error, where a strike puts a kink inside a panel.
        const double GridErrorBp = 1e-4;
        const double Hazard = 0.2;
        Recovery recovery = a == 1 ? new UniformRecovery() : new BetaRecovery(a / (a + b), new Beta(a, b).StdDev);
        var twins = new Obligor { Count = 2, Recovery = recovery }.WithHazard(Hazard);
        var deal = FourNames.Deal.WithPortfolio(twins).WithModel(new Gaussian(0)) with
        {
            Conventions = new() { RecoveryWriteDown = false },
        };

        // One default costs the pool (1 - R) / 2.
        var recoveries = Oracle.DensityGrid(rate => Beta.PDF(a, b, rate), 0, 1, panels: 100);
        var lossOfOne = Array.ConvertAll(recoveries, node => node with { X = (1 - node.X) / 2 });

        var prices = deal.Prices();

        foreach (var (i, tranche) in deal.Products.Cast<Tranche>().Index())
        {
            double ExpectAfterOneMore(double lossSoFar) =>
                Oracle.Integrate(lossOfOne, loss => Oracle.TrancheLoss(tranche, lossSoFar + loss));

            var givenOne = ExpectAfterOneMore(0);
            var givenTwo = Oracle.Integrate(lossOfOne, ExpectAfterOneMore);

            double ExpectedLoss(double years)
            {
                var p = Oracle.DefaultProbability(Hazard, years);
                return (2 * p * (1 - p) * givenOne) + (p * p * givenTwo);
            }

            Near.Equal(Oracle.ParSpreadBp(deal, ExpectedLoss), prices[i].ParSpreadBp, prices[i].ErrorBp + GridErrorBp);
        }
    }

    [Fact]
    public void A_discrete_recovery_is_a_mixture_of_fixed_ones()
    {
        // The three prices are integrated on different lattices.
        const double ProtectionError = 1e-7;
        static ValueArray<SwapPrice> PriceWith(Recovery recovery) =>
            FourNames.Deal.WithRow(1, name => name with { Recovery = recovery }).Prices();

        var mixed = PriceWith(new DiscreteRecovery([new(0.1, 0.25), new(0.7, 0.75)]));
        var low = PriceWith(0.1);
        var high = PriceWith(0.7);

        foreach (var (i, price) in mixed.Index())
        {
            var expected = (0.25 * low[i].ProtectionLeg) + (0.75 * high[i].ProtectionLeg);
            Near.Equal(expected, price.ProtectionLeg, ProtectionError);
        }
    }

    /// <summary>
    /// Krekel's recovery splits a name's default threshold. The dynamic models and the common shock have no such
    /// threshold, and refuse it.
    /// </summary>
    [Property(MaxTest = 40)]
    public void Falling_recovery_keeps_the_pools_loss_under_any_model_and_method(AnyStaticModel sample)
    {
        // The quadrature's error in the means of two distributions.
        const double MeanLossError = 1e-8;
        var model = sample.Model.HasLatentVariables ? sample.Model : new Gaussian(0.5);
        var withFixedRecovery = sample.Deal.WithModel(model);

        // The second row keeps its fixed recovery, so that a pool holds both kinds.
        static Obligor MakeRecoveryFall(Obligor name, int row) =>
            row == 1 ? name : name with { Recovery = new KrekelRecovery(Oracle.RecoveryRate(name)) };
        var withFallingRecovery = withFixedRecovery.WithNames(MakeRecoveryFall).WithAnnualDates(1);

        var expectedLoss = withFixedRecovery.Loss(years: 1).Ok().ExpectedLoss;
        Near.Equal(expectedLoss, withFallingRecovery.Loss().Ok().ExpectedLoss, MeanLossError);
        Near.Spreads(withFallingRecovery.Prices(), withFallingRecovery.WithMethod(new Fourier()).Prices());
    }

    [Fact]
    public void Falling_recovery_equals_enumeration()
    {
        const double Hazard = 0.1;
        var recovery = new KrekelRecovery(0.6) { Outcomes = [new(0, 0.25), new(0.8, 0.75)] };
        var twins = new Obligor { Count = 2, Recovery = recovery }.WithHazard(Hazard);
        var tranches = Example.Tranches(0, 0.15, 0.55, 1);
        var deal = Example.Index.WithPortfolio(twins).WithAnnualDates(2).WithProducts(tranches);
        var loading = Math.Sqrt(((Gaussian)deal.Model).Correlation);

        var prices = deal.Prices();

        foreach (var (i, tranche) in tranches.Cast<Tranche>().Index())
        {
            double Expect(double years, Func<Outcome, double> payoff) =>
                ListOutcomesOfTwins(Oracle.DefaultProbability(Hazard, years), loading)
                    .Sum(outcome => outcome.Probability * payoff(outcome));
            double Loss(Outcome pool) => Oracle.TrancheLoss(tranche, pool.Loss);
            double Reduction(Outcome pool) => Loss(pool) + Oracle.TrancheWriteDown(tranche, pool.Recovered);

            var expectedBp = Oracle.ParSpreadBp(deal, years => Expect(years, Loss), years => Expect(years, Reduction));
            Near.Equal(expectedBp, prices[i].ParSpreadBp, prices[i].ErrorBp);
        }
    }

    /// <summary>Given the factor, the two names meet their outcomes independently.</summary>
    private static IEnumerable<Outcome> ListOutcomesOfTwins(double defaultProbability, double loading) =>
        from factor in Oracle.NormalGrid(reach: 8, panels: 50)
        let outcomes = ListOutcomesOfOneName(defaultProbability, loading, factor.X)
        from first in outcomes
        from second in outcomes
        select new Outcome(
            factor.Weight * first.Probability * second.Probability,
            first.Loss + second.Loss,
            first.Recovered + second.Recovered
        );

    /// <summary>
    /// The name is half of the pool, and defaults below Φ⁻¹(P). Below Φ⁻¹(P / 4) it recovers nothing, and otherwise
    /// 80%.
    /// </summary>
    private static Outcome[] ListOutcomesOfOneName(double defaultProbability, double loading, double factor)
    {
        var anyDefault = Oracle.GaussianConditionalDefault(Oracle.InversePhi(defaultProbability), loading, factor);
        var deepDefault = Oracle.GaussianConditionalDefault(Oracle.InversePhi(defaultProbability / 4), loading, factor);
        return
        [
            new(deepDefault, Loss: 0.5, Recovered: 0),
            new(anyDefault - deepDefault, Loss: 0.1, Recovered: 0.4),
            new(1 - anyDefault, Loss: 0, Recovered: 0),
        ];
    }

    /// <summary>The amounts are shares of the pool.</summary>
    private sealed record Outcome(double Probability, double Loss, double Recovered);
}
