using System.Numerics;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Validation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cdo.Properties;

/// <summary>The affine and structural models, against their papers, closed forms and simulation.</summary>
public class DynamicModelTests
{
    // Where the products of the deal on firms stand.
    private const int TrancheCount = 3;
    private const int FiveYearCds = 3;
    private const int TenYearCds = 4;

    private const double FiveYearSpreadBp = 150;
    private const double TenYearSpreadBp = 170;
    private const int FirmCount = 20;

    /// <summary>The pool of Duffie and Gârleanu (2001), whose names take their credit from the model.</summary>
    private static readonly Deal Bonds = new()
    {
        Portfolio = new Portfolio([new Obligor { Count = 100, Recovery = 0.5 }]),
        Discount = DiscountCurve.Flat(0.06),
        Schedule = PaymentSchedule.Regular(10, 1),
        Products = [.. Example.Tranches(0, 0.1, 0.2, 0.3, 1), new NthToDefault(30)],
    };

    /// <summary>The quotes that a structural model fits its barriers to.</summary>
    private static readonly SpreadCurve FirmSpreads = new([new("5Y", FiveYearSpreadBp), new("10Y", TenYearSpreadBp)]);

    private static readonly Deal Firms = Example.Index with
    {
        Portfolio = Portfolio.Homogeneous(FirmCount, FirmSpreads),
        Products =
        [
            .. Example.Tranches(0, 0.05, 0.15, 1),
            new Cds(),
            new Cds { Schedule = PaymentSchedule.Regular(10) },
        ],
    };

    /// <summary>Whether the structural model's process is Meixner's. Otherwise it is Brownian motion.</summary>
    public static TheoryData<bool> Processes => [false, true];

    // Set 4's spread is printed as 254, and set 3's first conditional probability as 0.392; see docs/validation.md.
    [Theory]
    [InlineData(0, 253.63, 0.005, 0.393, 0.420, 0.449)]
    [InlineData(1, 254, 0.5, 0.393, 0.420, 0.447)]
    [InlineData(2, 253, 0.5, 0.391, 0.414, 0.437)]
    [InlineData(3, 253.44, 0.005, 0.393, 0.423, 0.454)]
    public void Tables_3_and_4(int set, double spreadBp, double rounding, params double[] conditional)
    {
        const double Recovery = 0.5;
        var model = DuffieGarleanu.ParameterSets[set];
        var curve = model.Curve(10).Ok();
        var quarterly = PaymentSchedule.Regular(10);

        // The paper's spreads are over the quarterly coupon that 6% continuous comes to.
        var parCoupon = curve.ParCoupon(quarterly, Bonds.Discount, Recovery).Ok();
        var riskFreeCoupon = 4 * (Math.Exp(0.015) - 1);
        Near.Equal(spreadBp, 1e4 * (parCoupon - riskFreeCoupon), rounding);
        Near.Equal(1, curve.BondValue(parCoupon, quarterly, Bonds.Discount, Recovery).Ok(), 1e-14);

        var oneDefaults = 1 - model.Transform(10).Ok();
        Near.Equal(0.386, oneDefaults, 0.0005);
        foreach (var (correlation, printed) in Enumerable.Zip([0.1, 0.5, 0.9], conditional))
        {
            var bothDefault = (model with { Correlation = correlation }).JointDefault(10).Ok();
            Near.Equal(printed, bothDefault / oneDefaults, 0.0005);
        }
    }

    [Theory]
    [InlineData(0.1, 0.01686)]
    [InlineData(0.9, 0.12114)]
    public void The_chance_of_60_or_more_defaults(double correlation, double expected)
    {
        var model = DuffieGarleanu.BaseCase with { Correlation = correlation };

        var atMaturity = Bonds.Portfolio.DefaultCounts(model, Bonds.Schedule).Ok()[^1];

        Near.Equal(expected, atMaturity.Probabilities.Skip(60).Sum(), 5e-6);
    }

    [Property]
    public void The_transform_solves_its_differential_equations(
        Share kappa,
        Share sigma,
        Share jump,
        Share frequency,
        bool diffuses
    )
    {
        const double Years = 7;
        var process = new AffineProcess(
            Kappa: 0.05 + (2 * kappa.Value),
            Theta: 0.03,
            Sigma: diffuses ? 0.5 * sigma.Value : 0,
            JumpRate: 0.4,
            JumpMean: 0.3 * jump.Value
        );

        // Survival, a point of the Laplace transform, and one of the characteristic function.
        Complex[] arguments = [-1, -30 * frequency.Value, new Complex(0, 60 * frequency.Value)];
        foreach (var q in arguments)
        {
            var difference = process.LogTransform(Years, q) - IntegrateLogTransform(process, Years, q);
            Near.Equal(0, difference.Magnitude, 1e-9);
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
        var deal = Bonds with { Model = DuffieGarleanu.ParameterSets[set] with { Correlation = correlation } };
        var precise = deal with
        {
            Accuracy = new Accuracy { ToleranceBp = 1e-5, RelativeTolerance = 1e-9 },
        };
        var simulated = deal with
        {
            Method = new MonteCarlo { Paths = 40_000, ControlVariate = set > 0 },
        };

        Assert.Empty(deal.Price().Ok().Warnings);
        Near.Spreads(precise.Prices(), deal.Prices());
        SimulationProperties.AssertAgreement(deal, simulated);
    }

    [Theory]
    [InlineData("a")]
    [InlineData("b")]
    public void A_sector_factor_joins_only_its_own_names(string secondSector)
    {
        var model = new Affine(0.3, 0.01, 0.2, 0.1, 0.5, 0.2) { SectorCorrelation = 0.7 };
        var first = new Obligor { Recovery = 0, Sector = "a" };
        var deal = Bonds with
        {
            Portfolio = new Portfolio([first, first with { Sector = secondSector }]),
            Model = model,
            Method = new MonteCarlo(),
            Products = [new NthToDefault(2)],
        };

        var bothDefault = model.JointDefault(10, sameSector: secondSector == first.Sector).Ok();
        Near.Equal(bothDefault, deal.Prices()[0].ExpectedLoss, 4 * StandardError(bothDefault, paths: 100_000));

        // The model supplies the names' credit, so they may not have one of their own.
        var withCredit = deal.WithNames(name => name with { Credit = CreditCurve.Flat(0.01) });
        Assert.Equal("portfolio.names[0]", withCredit.Price().Refused()[0].Path);
    }

    [Fact]
    public void Brownian_first_passage_matches_its_closed_form_though_paths_are_monthly()
    {
        const double Years = 3;
        const int Months = 36;
        const int Paths = 200_000;
        var meter = WorkMeter.Unlimited;
        var barrier = new LinearBarrier(Distance: 2, Slope: -0.1);

        // The barrier a + b t is met with probability Phi((a + b t) / sqrt(t)) + exp(-2 a b) Phi((a - b t) / sqrt(t)).
        var a = -barrier.Distance;
        var b = barrier.Slope;
        var barrierEnd = (a + (b * Years)) / Math.Sqrt(Years);
        var reflectedEnd = (a - (b * Years)) / Math.Sqrt(Years);
        var expected = Normal.CDF(0, 1, barrierEnd) + (Math.Exp(-2 * a * b) * Normal.CDF(0, 1, reflectedEnd));

        // Without the bridge correction, monthly steps would miss a tenth of these defaults.
        var model = new FittedStructural(new BrownianStructural(0.4), [barrier]);
        var pool = Pool.Create(Portfolio.Homogeneous(1, CreditCurve.Flat(0)), meter);
        var createSampler = model.CreateSamplers(pool, Years, meter);
        var sampler = createSampler().Ok();
        var defaults = Enumerable
            .Range(0, Paths)
            .Count(path => sampler.DrawPath(new RandomStream(1, path), 0.5).Length > 0);
        Near.Equal(expected, (double)defaults / Paths, 3.5 * StandardError(expected, Paths));

        var passage = new BrownianPassage();
        var byDistance = passage.DefaultProbabilitiesByDistance(b, Months, StandardNormal.Distribution, meter);
        Near.Equal(expected, byDistance(barrier.Distance)[^1], 1e-14);

        var crossing = passage.TabulateCrossing(barrier.Distance, share: 1, Years, meter).Ok();
        Near.Equal(expected, crossing.Cdf(Lane.Broadcast(barrierEnd))[0], 1e-10);
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void Structural_models_reprice_their_cds(bool meixner)
    {
        var deal = Firms with { Model = CreateStructural(meixner, 0.3) };

        var approximate = deal.Price().Ok();
        var simulated = (deal with { Method = new MonteCarlo { Paths = 30_000 } }).Prices();

        Assert.Equal(WarningCode.ApproximateModel, Assert.Single(approximate.Warnings).Code);
        (int Product, double SpreadBp)[] quotes = [(FiveYearCds, FiveYearSpreadBp), (TenYearCds, TenYearSpreadBp)];
        foreach (var (product, spreadBp) in quotes)
        {
            Near.Equal(spreadBp, approximate.Swaps[product].ParSpreadBp, 1e-4);
            Near.Equal(spreadBp, simulated[product].ParSpreadBp, 3.5 * simulated[product].ErrorBp);
        }

        // Appendix D is no exact method, but it stays near the model.
        for (var tranche = 0; tranche < TrancheCount; tranche++)
            Near.Relative(simulated[tranche].ParSpreadBp, approximate.Swaps[tranche].ParSpreadBp, 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_first_name_that_no_barrier_fits_is_reported_on_any_number_of_threads(int threads)
    {
        static Obligor CreateName(double laterHazard) =>
            new() { Credit = new PiecewiseHazard([new HazardPoint(5, 0.01), new HazardPoint(10, laterHazard)]) };

        // No line is steep enough for a name that is safe for five years and then defaults within months.
        var deal = Firms with
        {
            Portfolio = new Portfolio([CreateName(0.01), CreateName(5), CreateName(6)]),
            Model = new BrownianStructural(0.3),
        };

        var fault = Assert.Single(deal.Price(new Execution { Threads = threads }).Refused());

        Assert.Equal(FaultKind.NoAnswer, fault.Kind);
        Assert.Equal("portfolio.names[1]", fault.Path);
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void Structural_models_at_zero_correlation_give_the_binomial(bool meixner)
    {
        const double LossGivenDefault = 0.6;
        var deal = Firms with { Model = CreateStructural(meixner, 0) };
        var defaultProbability = deal.Prices()[FiveYearCds].ExpectedLoss / LossGivenDefault;

        foreach (var (defaults, point) in deal.Loss().Ok().Results.Index())
            Near.Equal(Binomial.PMF(defaultProbability, FirmCount, defaults), point.Probability, 1e-9);
        SimulationProperties.AssertAgreement(deal, deal with { Method = new MonteCarlo { Paths = 30_000 } });
    }

    [Fact]
    public void Meixner_samples_have_the_moments_of_table_B1()
    {
        const double Alpha = 0.8;
        const double Beta = -0.6;
        const double Quarter = 0.25;

        // The variance is alpha^2 delta / (1 + cos beta), and is 1 a year.
        var delta = Quarter * (1 + Math.Cos(Beta)) / (Alpha * Alpha);
        var increment = new MeixnerPassage(Alpha, Beta).TabulateIncrement(Quarter, WorkMeter.Unlimited).Ok();
        var quantiles = QuantileTable.Invert(increment);
        double ChangeAt(double probability) => Math.Sqrt(Quarter) * quantiles.QuantileAt(probability).Value;

        // The probability is Phi(x), and moments are integrated over x, so as to reach the far tails.
        var nodes = Oracle.Grid(-7, 7, 200).ToArray();
        double Moment(int order) =>
            nodes.Sum(node =>
                node.Weight * Normal.PDF(0, 1, node.X) * Math.Pow(ChangeAt(Normal.CDF(0, 1, node.X)), order)
            );

        var variance = Moment(2);
        var skewness = Moment(3) / Math.Pow(variance, 1.5);
        var kurtosis = Moment(4) / Math.Pow(variance, 2);
        Near.Equal(0, Moment(1), 1e-8);
        Near.Relative(Alpha * Alpha * delta / (1 + Math.Cos(Beta)), variance, 1e-7);
        Near.Relative(Math.Sin(Beta / 2) * Math.Sqrt(2 / delta), skewness, 1e-6);
        Near.Relative(3 + ((2 - Math.Cos(Beta)) / delta), kurtosis, 1e-5);

        var draws = Enumerable.Range(0, 200_000).Select(path => ChangeAt(new RandomStream(3, path).Uniform(0, 0)));
        Near.Relative(Quarter, draws.Variance(), 0.03);
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void Structural_models_join_a_comparison(bool meixner)
    {
        const double Correlation = 0.35;
        var deal = Firms with
        {
            Model = CreateStructural(meixner, Correlation),
            Schedule = PaymentSchedule.Regular(5, 1),
            Products = [.. Firms.Products.Take(TrancheCount)],
        };
        var quotes = deal.QuotedAtPar().Products.Cast<Tranche>();
        var study = new Study
        {
            Names = FirmCount,
            Discount = deal.Discount,
            Schedule = deal.Schedule,
            Models = [new Gaussian(0), CreateStructural(meixner, 0)],
            FitShapes = false,
            Days = [new QuoteDay(FiveYearSpreadBp, [.. quotes]) { IndexSpreads = FirmSpreads.Spreads }],
        };

        var readBack = DealJson.Write(study).Bind(DealJson.ParseStudy).Ok();
        var structuralScore = readBack.Compare().Ok().Results[1];

        Near.Equal(Correlation, structuralScore.ImpliedByDay[0], 1e-4);
        Near.AtMost(structuralScore.MeanAbsoluteErrorBp, 0.1);
    }

    private static Structural CreateStructural(bool meixner, double correlation) =>
        meixner ? new MeixnerStructural(correlation, Alpha: 1.2, Beta: -0.5) : new BrownianStructural(correlation);

    /// <summary>The standard error of the share of paths on which an event of some probability happens.</summary>
    private static double StandardError(double probability, int paths) =>
        Math.Sqrt(probability * (1 - probability) / paths);

    /// <summary>
    /// alpha + beta X(0), by the classical Runge-Kutta method on beta' = q - kappa beta + sigma^2 beta^2 / 2, with
    /// alpha' = kappa theta beta + jumpRate jumpMean beta / (1 - jumpMean beta) taken at the same stages.
    /// </summary>
    private static Complex IntegrateLogTransform(AffineProcess process, double years, Complex q)
    {
        const int Steps = 14_000;
        var (kappa, theta, sigma, jumpRate, jumpMean) = process;
        Complex BetaRate(Complex b) => q - (kappa * b) + (sigma * sigma * b * b / 2);
        Complex AlphaRate(Complex b) => (kappa * theta * b) + (jumpRate * jumpMean * b / (1 - (jumpMean * b)));

        var step = years / Steps;
        var alpha = Complex.Zero;
        var beta = Complex.Zero;
        for (var i = 0; i < Steps; i++)
        {
            var second = beta + (step / 2 * BetaRate(beta));
            var third = beta + (step / 2 * BetaRate(second));
            var fourth = beta + (step * BetaRate(third));
            alpha +=
                step / 6 * (AlphaRate(beta) + (2 * AlphaRate(second)) + (2 * AlphaRate(third)) + AlphaRate(fourth));
            beta += step / 6 * (BetaRate(beta) + (2 * BetaRate(second)) + (2 * BetaRate(third)) + BetaRate(fourth));
        }

        return alpha + (beta * process.Mean);
    }
}
