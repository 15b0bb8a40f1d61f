using System.Numerics;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cdo.Properties;

public class DynamicModelTests
{
    /// <summary>Duffie and Gârleanu (2001), table 3.</summary>
    private static readonly Affine[] Sets =
    [
        new(0.6, 0.02, 0.141, 0.2, 0.1, 0.5),
        new(0.6, 0.0156, 0, 0.2, 0.1132, 0.5),
        new(0.6, 0.0373, 0.141, 0.0384, 0.25, 0.5),
        new(0.6, 0.0005, 0.141, 0.528, 0.06, 0.5),
    ];

    private static readonly Deal Bonds = new()
    {
        Portfolio = new([new() { Count = 100, Recovery = 0.5 }]),
        Discount = DiscountCurve.Flat(0.06),
        Schedule = PaymentSchedule.Regular(10, 1),
        Products = [.. Example.Tranches(0, 0.1, 0.2, 0.3, 1), new NthToDefault(30)],
    };

    private static readonly Deal Firms = Example.Index with
    {
        Portfolio = Portfolio.Homogeneous(20, new SpreadCurve([new("5Y", 150), new("10Y", 170)])),
        Products =
        [
            .. Example.Tranches(0, 0.05, 0.15, 1),
            new Cds(),
            new Cds { Schedule = PaymentSchedule.Regular(10) },
        ],
    };

    public static TheoryData<bool> Processes => [false, true];

    [Theory]
    [InlineData(0, 253.63, 0.005, 0.393, 0.420, 0.449)]
    [InlineData(1, 254, 0.5, 0.393, 0.420, 0.447)]
    [InlineData(2, 253, 0.5, 0.391, 0.414, 0.437)]
    [InlineData(3, 253.44, 0.005, 0.393, 0.423, 0.454)]
    public void Tables_3_and_4(int set, double spreadBp, double rounding, params double[] conditional)
    {
        // Set 4's spread is printed as 254, and set 3's first conditional probability as 0.392; see docs/validation.md.
        var coupon = Sets[set]
            .Curve(10)
            .Bind(curve => curve.ParCoupon(PaymentSchedule.Regular(10), Bonds.Discount, 0.5))
            .Ok();
        Near.Equal(spreadBp, 1e4 * (coupon - (4 * (Math.Exp(0.015) - 1))), rounding);
        Near.Equal(
            1,
            Sets[set]
                .Curve(10)
                .Bind(curve => curve.BondValue(coupon, PaymentSchedule.Regular(10), Bonds.Discount, 0.5))
                .Ok(),
            1e-14
        );

        var defaults = 1 - Sets[set].Transform(10).Ok();
        Near.Equal(0.386, defaults, 0.0005);
        foreach (var (correlation, printed) in Enumerable.Zip([0.1, 0.5, 0.9], conditional))
            Near.Equal(
                printed,
                (Sets[set] with { Correlation = correlation }).JointDefault(10).Ok() / defaults,
                0.0005
            );
    }

    [Theory]
    [InlineData(0.1, 0.01686)]
    [InlineData(0.9, 0.12114)]
    public void The_chance_of_60_or_more_defaults(double correlation, double expected) =>
        Near.Equal(
            expected,
            Bonds
                .Portfolio.DefaultCounts(Sets[0] with { Correlation = correlation }, Bonds.Schedule)
                .Ok()[^1]
                .Probabilities.Skip(60)
                .Sum(),
            5e-6
        );

    [Property]
    public void The_transform_solves_its_differential_equations(
        Share kappa,
        Share sigma,
        Share jump,
        Share frequency,
        bool diffuses
    )
    {
        var process = new AffineProcess(
            0.05 + (2 * kappa.Value),
            0.03,
            diffuses ? 0.5 * sigma.Value : 0,
            0.4,
            0.3 * jump.Value
        );
        foreach (var q in new Complex[] { -1, -30 * frequency.Value, new(0, 60 * frequency.Value) })
        {
            // Runge-Kutta on beta, with alpha's rate taken at the same stages.
            Complex Beta(Complex b) => q - (process.Kappa * b) + (process.Sigma * process.Sigma * b * b / 2);
            Complex Alpha(Complex b) =>
                (process.Kappa * process.Theta * b)
                + (process.JumpRate * process.JumpMean * b / (1 - (process.JumpMean * b)));
            Complex alpha = 0,
                beta = 0;
            for (var (step, h) = (0, 7.0 / 14_000); step < 14_000; step++)
            {
                Complex b2 = beta + (h / 2 * Beta(beta)),
                    b3 = beta + (h / 2 * Beta(b2)),
                    b4 = beta + (h * Beta(b3));
                (alpha, beta) = (
                    alpha + (h / 6 * (Alpha(beta) + (2 * Alpha(b2)) + (2 * Alpha(b3)) + Alpha(b4))),
                    beta + (h / 6 * (Beta(beta) + (2 * Beta(b2)) + (2 * Beta(b3)) + Beta(b4)))
                );
            }

            Near.Equal(0, (process.LogTransform(7, q) - alpha - (beta * process.Mean)).Magnitude, 1e-9);
        }
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(1, 0.9)]
    [InlineData(3, 0.1)]
    [InlineData(2, 1)]
    [InlineData(0, 0)]
    public void Affine_simulation_agrees_with_the_semi_analytic_price(int set, double correlation)
    {
        var deal = Bonds with { Model = Sets[set] with { Correlation = correlation } };
        Assert.Empty(deal.Price().Ok().Warnings);
        Near.Spreads(
            (
                deal with
                {
                    Accuracy = new() { ToleranceBp = 1e-5, RelativeTolerance = 1e-9 },
                }
            ).Prices(),
            deal.Prices()
        );
        SimulationProperties.Agree(
            deal,
            deal with
            {
                Method = new MonteCarlo { Paths = 40_000, ControlVariate = set > 0 },
            }
        );
    }

    [Theory]
    [InlineData("a")]
    [InlineData("b")]
    public void A_sector_factor_joins_only_its_own_names(string second)
    {
        var model = new Affine(0.3, 0.01, 0.2, 0.1, 0.5, 0.2) { SectorCorrelation = 0.7 };
        var deal = Bonds with
        {
            Portfolio = new([new() { Recovery = 0, Sector = "a" }, new() { Recovery = 0, Sector = second }]),
            Model = model,
            Method = new MonteCarlo(),
            Products = [new NthToDefault(2)],
        };
        var both = model.JointDefault(10, sameSector: second == "a").Ok();
        Near.Equal(both, deal.Prices()[0].ExpectedLoss, 4 * Math.Sqrt(both * (1 - both) / 1e5));
        Assert.Equal(
            "portfolio.names[0]",
            deal.WithNames(name => name with { Credit = CreditCurve.Flat(0.01) }).Price().Refused()[0].Path
        );
    }

    [Fact]
    public void Brownian_first_passage_matches_its_closed_form_though_paths_are_monthly()
    {
        // Without the bridge correction, monthly steps would miss a tenth of these defaults.
        var model = new BrownianStructural(0.4) { Barriers = [new(2, -0.1)] };
        var sampler = model
            .CreateSamplers(
                Pool.Create(Portfolio.Homogeneous(1, CreditCurve.Flat(0)), WorkMeter.Unlimited),
                3,
                WorkMeter.Unlimited
            )()
            .Ok();
        var expected =
            Normal.CDF(0, 1, (-2 - 0.3) / Math.Sqrt(3))
            + (Math.Exp(-2 * -2 * -0.1) * Normal.CDF(0, 1, (-2 + 0.3) / Math.Sqrt(3)));
        Near.Equal(
            expected,
            Enumerable.Range(0, 200_000).Count(path => sampler.Draw(new RandomStream(1, path), 0.5).Length > 0) / 2e5,
            3.5 * Math.Sqrt(expected * (1 - expected) / 2e5)
        );
        Near.Equal(expected, model.CreatePassage(WorkMeter.Unlimited).Defaults(-0.1, 36)(2)[^1], 1e-14);
        Near.Equal(
            expected,
            model.CreatePassage(WorkMeter.Unlimited).Crossing(2, 1, 3).Cdf(Lane.Broadcast((-2 - 0.3) / Math.Sqrt(3)))[
                0
            ],
            1e-10
        );
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void Structural_models_reprice_their_cds(bool meixner)
    {
        var deal = Firms with { Model = Structural(meixner, 0.3) };
        var (approximate, simulated) = (
            deal.Price().Ok(),
            (deal with { Method = new MonteCarlo { Paths = 30_000 } }).Prices()
        );
        Assert.Equal(WarningCode.ApproximateModel, Assert.Single(approximate.Warnings).Code);
        foreach (var (i, quote) in (ReadOnlySpan<(int, double)>)[(3, 150), (4, 170)])
        {
            Near.Equal(quote, approximate.Swaps[i].ParSpreadBp, 1e-4);
            Near.Equal(quote, simulated[i].ParSpreadBp, 3.5 * simulated[i].ErrorBp);
        }

        // Appendix D is no exact method, but it stays near the model.
        Assert.All(Enumerable.Range(0, 3), i =>
            Near.Relative(simulated[i].ParSpreadBp, approximate.Swaps[i].ParSpreadBp, 0.1)
        );
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void Structural_models_at_zero_correlation_give_the_binomial(bool meixner)
    {
        var deal = Firms with { Model = Structural(meixner, 0) };
        var (law, p) = (deal.Loss().Ok().Results, deal.Prices()[3].ExpectedLoss / 0.6);
        Assert.All(law.Index(), point => Near.Equal(Binomial.PMF(p, 20, point.Index), point.Item.Probability, 1e-9));
        SimulationProperties.Agree(deal, deal with { Method = new MonteCarlo { Paths = 30_000 } });
    }

    [Fact]
    public void Meixner_samples_have_the_moments_of_table_B1()
    {
        // A quarter's change, sampled at the midpoints of equal steps of probability and weighted to reach the far tails.
        var (alpha, beta, delta) = (0.8, -0.6, 0.25 * (1 + Math.Cos(-0.6)) / 0.64);
        var quantiles = QuantileTable.Invert(new MeixnerPassage(alpha, beta, WorkMeter.Unlimited).Increment(0.25));
        var samples = Oracle
            .Grid(-7, 7, 200)
            .Select(node =>
                (X: 0.5 * quantiles.At(Normal.CDF(0, 1, node.X)).Value, Weight: node.Weight * Normal.PDF(0, 1, node.X))
            )
            .ToArray();
        double Moment(int order) => samples.Sum(sample => sample.Weight * Math.Pow(sample.X, order));
        Near.Equal(0, Moment(1), 1e-8);
        Near.Relative(alpha * alpha * delta / (1 + Math.Cos(beta)), Moment(2), 1e-7);
        Near.Relative(Math.Sin(beta / 2) * Math.Sqrt(2 / delta), Moment(3) / Math.Pow(Moment(2), 1.5), 1e-6);
        Near.Relative(3 + ((2 - Math.Cos(beta)) / delta), Moment(4) / Math.Pow(Moment(2), 2), 1e-5);
        Near.Relative(
            0.25,
            Enumerable
                .Range(0, 200_000)
                .Select(i => 0.5 * quantiles.At(new RandomStream(3, i).Uniform(0, 0)).Value)
                .Variance(),
            0.03
        );
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void Structural_models_join_a_comparison(bool meixner)
    {
        var deal = (
            Firms with
            {
                Model = Structural(meixner, 0.35),
                Schedule = PaymentSchedule.Regular(5, 1),
                Products = [.. Firms.Products.Take(3)],
            }
        ).Quoted();
        var study = new Study
        {
            Names = 20,
            Discount = deal.Discount,
            Schedule = deal.Schedule,
            Models = [new Gaussian(0), Structural(meixner, 0)],
            FitShapes = false,
            Days =
            [
                new(150, [.. deal.Products.Cast<Tranche>()])
                {
                    IndexSpreads = ((SpreadCurve)deal.Portfolio.Names[0].Credit).Spreads,
                },
            ],
        };
        var scores = DealJson.Write(study).Bind(DealJson.ParseStudy).Bind(read => read.Compare()).Ok().Results;
        Near.Equal(0.35, scores[1].ImpliedByDay[0], 1e-4);
        Near.AtMost(scores[1].MeanAbsoluteErrorBp, 0.1);
    }

    private static Structural Structural(bool meixner, double correlation) =>
        meixner ? new MeixnerStructural(correlation, 1.2, -0.5) : new BrownianStructural(correlation);
}
