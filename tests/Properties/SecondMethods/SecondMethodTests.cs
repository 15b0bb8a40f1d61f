using Cdo.Functional.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Cdo.Properties;

/// <summary>Models and methods that no published table covers, against closed forms and plain quadrature.</summary>
public class SecondMethodTests
{
    private static readonly Deal Small = Example.Index with
    {
        Portfolio = new([
            new() { Credit = CreditCurve.Flat(0.02), Sector = "a" },
            new()
            {
                Credit = CreditCurve.Flat(0.06),
                Notional = 2,
                Sector = "a",
            },
            new()
            {
                Credit = CreditCurve.Flat(0.04),
                Recovery = 0.1,
                Sector = "b",
            },
            new() { Credit = CreditCurve.Flat(0.1), Sector = "b" },
        ]),
        Schedule = PaymentSchedule.Regular(2, 1),
        Products = Example.Tranches(0, 0.1, 0.3, 0.7, 1),
    };

    private static readonly (double X, double Weight)[] NormalGrid =
    [
        .. Oracle.Grid(-8, 8, 32).Select(node => (node.X, node.Weight * Normal.PDF(0, 1, node.X))),
    ];

    [Fact]
    public void Random_factor_loadings()
    {
        double Loading(double m) => Math.Sqrt(m < -1.5 ? 0.7 : 0.15);
        var own = Math.Sqrt(
            1
                - NormalGrid.Sum(n => n.Weight * Math.Pow(Loading(n.X) * n.X, 2))
                + Math.Pow(NormalGrid.Sum(n => n.Weight * Loading(n.X) * n.X), 2)
        );
        Compare(new RandomFactorLoading(0.15, 0.7, -1.5), NormalGrid, (c, m) => Phi((c - (Loading(m) * m)) / own));
    }

    [Fact]
    public void Stochastic_correlation()
    {
        static double Given(double c, double m, double correlation) =>
            Phi((c - (Math.Sqrt(correlation) * m)) / Math.Sqrt(1 - correlation));
        var model = new StochasticCorrelation(0.6) { AlternateCorrelation = 0.1, AlternateProbability = 0.7 };
        Compare(model, NormalGrid, (c, m) => (0.3 * Given(c, m, 0.6)) + (0.7 * Given(c, m, 0.1)));

        // The systemic state mixes in the perfectly dependent pool.
        var (mixed, plain, together) = (
            Loss(model with { SystemicProbability = 0.2 }),
            Loss(model),
            Loss(new Gaussian(1))
        );
        Assert.All(mixed.Index(), loss =>
            Near.Equal((0.8 * plain[loss.Index]) + (0.2 * together[loss.Index]), loss.Item, 2e-7)
        );
    }

    [Fact]
    public void A_law_of_the_users_own()
    {
        (double, double)[] grid =
        [
            .. Oracle
                .Grid(-20, 20, 80)
                .Select(node => (node.X, node.Weight * Math.Exp(-Math.Sqrt(2) * Math.Abs(node.X)) / Math.Sqrt(2))),
        ];
        var model = new FactorCopula(
            0.36,
            new Custom(x => Math.Exp(-Math.Sqrt(2) * Math.Abs(x)) / Math.Sqrt(2)),
            new Custom(x => Logistic.PDF(0, Math.Sqrt(3) / Math.PI, x))
        );
        Compare(model, grid, (c, m) => Logistic.CDF(0, Math.Sqrt(3) / Math.PI, (c - (0.6 * m)) / 0.8));
    }

    [Fact]
    public void A_bad_law_is_an_error_and_not_an_exception()
    {
        Func<double, double>[] densities =
        [
            x => 2 * Normal.PDF(0, 1, x),
            _ => double.NaN,
            _ => 0,
            _ => -1,
            _ => throw new InvalidOperationException(),
            x => Math.Abs(x) < 1.7 ? 1 / 3.4 : 0,
        ];
        Assert.All(densities, density =>
            Assert.Equal(
                "model.common",
                Assert
                    .Single(
                        (Small with { Model = new FactorCopula(0.3, new Custom(density), new NormalLaw()) })
                            .Price()
                            .Refused()
                    )
                    .Path
            )
        );
    }

    [Fact]
    public void Sectors_of_unequal_names()
    {
        double[] Sets(double years) =>
            Oracle.Sets(
                NormalGrid.SelectMany(global =>
                {
                    double[] Sector(int first) =>
                        Oracle.Sets(
                            NormalGrid.Select(own =>
                                (
                                    own.Weight,
                                    Small
                                        .Portfolio.Names.Skip(first)
                                        .Take(2)
                                        .Select(name =>
                                            Phi(
                                                (
                                                    Normal.InvCDF(0, 1, 1 - Math.Exp(-name.Hazard() * years))
                                                    - (0.5 * global.X)
                                                    - (0.6 * own.X)
                                                ) / Math.Sqrt(0.39)
                                            )
                                        )
                                        .ToArray()
                                )
                            )
                        );
                    var (a, b) = (Sector(0), Sector(2));
                    return Enumerable
                        .Range(0, 16)
                        .Select(set =>
                            (
                                global.Weight * a[set & 3] * b[set >> 2],
                                Enumerable.Range(0, 4).Select(i => (double)((set >> i) & 1)).ToArray()
                            )
                        );
                })
            );
        Same(Oracle.TrancheSpreads(Small, Sets), Small with { Model = new SectorCopula(0.25, 0.61) });
    }

    [Fact]
    public void A_common_shock_ranks_the_survivors_at_random()
    {
        // First to default: name i's own shock comes first, or the common one does and picks any name.
        var names = Oracle.Names(Small);
        var payouts = Array.ConvertAll(names, name => name.Notional * (1 - name.Recovery.Rate()) / 1.25);
        var total = names.Sum(name => name.Hazard() - 0.015) + 0.015;
        var paid =
            (names.Select((name, i) => (name.Hazard() - 0.015) * payouts[i]).Sum() + (0.015 * payouts.Average()))
            / total;
        Near.Equal(
            paid * (1 - Math.Exp(-2 * total)),
            (Small with { Model = new MarshallOlkin(0.015), Products = [new NthToDefault(1)] })
                .Prices()[0]
                .ExpectedLoss,
            1e-8
        );
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(0.95)]
    public void The_large_pool_is_Vasiceks(double correlation)
    {
        // P(L > x) in closed form, integrated over the tranche.
        var deal = Example.Index with
        {
            Model = new Gaussian(correlation),
            Method = new LargePool(),
            Products = Example.Tranches(0.01, 0.03, 0.07, 0.3),
        };
        foreach (var (tranche, price) in Enumerable.Zip(deal.Products.Cast<Tranche>(), deal.Prices()))
        {
            double Above(double x, double t) =>
                Phi(
                    (
                        Normal.InvCDF(0, 1, 1 - Math.Exp(-t / 60))
                        - (Math.Sqrt(1 - correlation) * Normal.InvCDF(0, 1, x / 0.6))
                    ) / Math.Sqrt(correlation)
                );
            double Lost(double t) =>
                Oracle.Grid(tranche.Attach, tranche.Detach, 30).Sum(node => node.Weight * Above(node.X, t))
                / (tranche.Detach - tranche.Attach);
            Near.Equal(Oracle.SpreadBp(deal, Lost, Lost), price.ParSpreadBp, price.ErrorBp);
            var legs = deal
                .Portfolio.Losses(new Gaussian(correlation), deal.Schedule, deal.Method)
                .Bind(losses => losses.Legs(tranche, deal.Discount))
                .Ok();
            Near.Equal(price.ParSpreadBp, legs.ParSpreadBp, legs.ErrorBp + price.ErrorBp);
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    public void Random_recoveries_of_two_names(double a, double b)
    {
        Recovery recovery = a == 1 ? new UniformRecovery() : new BetaRecovery(a / (a + b), new Beta(a, b).StdDev);
        var deal = Small with
        {
            Portfolio = new([
                new()
                {
                    Count = 2,
                    Credit = CreditCurve.Flat(0.2),
                    Recovery = recovery,
                },
            ]),
            Model = new Gaussian(0),
            Conventions = new() { RecoveryWriteDown = false },
        };
        (double Loss, double Weight)[] losses =
        [
            .. Oracle.Grid(0, 1, 100).Select(node => ((1 - node.X) / 2, node.Weight * Beta.PDF(a, b, node.X))),
        ];
        foreach (var (tranche, price) in Enumerable.Zip(deal.Products.Cast<Tranche>(), deal.Prices()))
        {
            double Pays(double loss) => Math.Clamp((loss - tranche.Attach) / (tranche.Detach - tranche.Attach), 0, 1);
            var (one, two) = (
                losses.Sum(x => x.Weight * Pays(x.Loss)),
                losses.Sum(x => x.Weight * losses.Sum(y => y.Weight * Pays(x.Loss + y.Loss)))
            );
            double Lost(double t) => 1 - Math.Exp(-0.2 * t) is var p ? (2 * p * (1 - p) * one) + (p * p * two) : 0;
            Near.Equal(Oracle.SpreadBp(deal, Lost, Lost), price.ParSpreadBp, price.ErrorBp + 1e-4);
        }
    }

    [Fact]
    public void A_discrete_recovery_is_a_mixture_of_fixed_ones()
    {
        double[] With(Recovery recovery) =>
            [
                .. Small
                    .WithNames((name, i) => i == 1 ? name with { Recovery = recovery } : name)
                    .Prices()
                    .Select(price => price.ProtectionLeg),
            ];
        var (mixed, low, high) = (With(new DiscreteRecovery([new(0.1, 0.25), new(0.7, 0.75)])), With(0.1), With(0.7));
        Assert.All(mixed.Index(), leg =>
            Near.Equal((0.25 * low[leg.Index]) + (0.75 * high[leg.Index]), leg.Item, 1e-7)
        );
    }

    [Theory]
    [InlineData(0.0, 0)]
    [InlineData(0.25, 0)]
    [InlineData(0.25, 400)]
    public void A_loan_book_is_within_its_error_of_two_binomials(double correlation, double giant)
    {
        // Sizes 1 and sqrt 2 share no unit, and one giant loan keeps the sum far from normal.
        Obligor Loan(int i) =>
            new() { Notional = i % 2 == 0 ? 1 : Math.Sqrt(2), Credit = CreditCurve.Flat(i % 2 == 0 ? 0.03 : 0.07) };
        var deal = Example.Index with
        {
            Portfolio = new([
                .. Enumerable.Range(0, 4000).Select(Loan),
                .. giant > 0 ? new[] { Loan(0) with { Notional = giant } } : [],
            ]),
            Schedule = PaymentSchedule.Regular(1, 1),
            Model = new Gaussian(correlation),
            Products = Example.Tranches(0, 0.03, 0.07, 0.15),
        };
        var (total, lost) = ((2000 * (1 + Math.Sqrt(2))) + giant, new double[3]);
        foreach (
            var (x, weight) in correlation == 0
                ? [(0, 1)]
                : Oracle.Grid(-6, 6, 60).Select(node => (node.X, node.Weight * Normal.PDF(0, 1, node.X)))
        )
        {
            double P(double hazard) =>
                Phi(
                    (Normal.InvCDF(0, 1, 1 - Math.Exp(-hazard)) - (Math.Sqrt(correlation) * x))
                        / Math.Sqrt(1 - correlation)
                );
            (int K, double P)[] Counts(double p) =>
                [
                    .. Enumerable
                        .Range(0, 2001)
                        .Select(k => (k, Binomial.PMF(p, 2000, k)))
                        .Where(count => count.Item2 > 1e-11),
                ];
            var (small, large, big) = (Counts(P(0.03)), Counts(P(0.07)), P(0.03));
            foreach (var (i, tranche) in deal.Products.Cast<Tranche>().Index())
            {
                double Pays(double notional) =>
                    Math.Clamp(((0.6 * notional / total) - tranche.Attach) / (tranche.Detach - tranche.Attach), 0, 1);
                foreach (var (j, pj) in small)
                {
                    foreach (var (k, pk) in large)
                        lost[i] +=
                            weight
                            * pj
                            * pk
                            * (
                                ((1 - big) * Pays(j + (k * Constants.Sqrt2)))
                                + (big * Pays(j + (k * Constants.Sqrt2) + giant))
                            );
                }
            }
        }

        foreach (var (i, price) in deal.Prices().Index())
        {
            Assert.Equal(Approximation.PooledSmallNames, price.Approximation);
            Near.Equal(Oracle.SpreadBp(deal, _ => lost[i], _ => lost[i]), price.ParSpreadBp, price.ErrorBp);
            Near.AtMost(price.ErrorBp, Math.Max(0.05, 1e-3 * price.ParSpreadBp));
        }
    }

    [Fact]
    public void Kendalls_tau_is_as_Laurent_and_Gregory_print()
    {
        Near.Equal(0.19, new Gaussian(0.3).KendallsTau().Ok(), 0.005);
        Near.Equal(0.08, new Clayton(0.17288).KendallsTau().Ok(), 0.005);
        Near.Equal(0.33, new MarshallOlkin(0.006574).KendallsTau(0.008 / 0.6, 0.008 / 0.6).Ok(), 0.005);
        Near.Equal(1.0 / 3, new StudentCopula(0.5, 6).KendallsTau().Ok(), 1e-15);
    }

    private static double Phi(double z) => Normal.CDF(0, 1, z);

    private static double[] Loss(Copula model) =>
        [.. (Small with { Model = model }).Prices().Select(price => price.ExpectedLoss)];

    /// <summary>Solves each threshold so that the conditional probability has the right mean, then enumerates.</summary>
    private static void Compare(
        Copula model,
        (double X, double Weight)[] grid,
        Func<double, double, double> conditional
    )
    {
        double[] Sets(double years)
        {
            var thresholds = Array.ConvertAll(Oracle.Names(Small), name =>
                Brent.FindRoot(
                    c => grid.Sum(node => node.Weight * conditional(c, node.X)) - 1 + Math.Exp(-name.Hazard() * years),
                    -10,
                    10,
                    1e-13
                )
            );
            return Oracle.Sets(
                grid.Select(node => (node.Weight, Array.ConvertAll(thresholds, c => conditional(c, node.X))))
            );
        }

        Same(Oracle.TrancheSpreads(Small, Sets), Small with { Model = model });
    }

    private static void Same(double[] expected, Deal deal) =>
        Assert.All(deal.Prices().Index(), price =>
            Near.Equal(expected[price.Index], price.Item.ParSpreadBp, price.Item.ErrorBp + 1e-9)
        );

    private sealed record Custom(Func<double, double> Function) : FactorLaw
    {
        protected internal override double Density(double x) => Function(x);
    }
}
