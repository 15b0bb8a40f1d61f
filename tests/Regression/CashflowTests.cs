using static Cdo.Validation.PaperTables;

namespace Cdo.Regression;

public class CashflowTests
{
    private static readonly Deal Clo = DealJson
        .Parse(File.ReadAllText(Path.Combine(Example.Root, "examples", "clo.json")))
        .Ok();

    [Fact]
    public void The_diversity_score_that_Duffie_and_Garleanu_print_as_25_2() =>
        Near.Equal(
            25.45,
            new Portfolio([new() { Count = 100, Recovery = new UniformRecovery() }])
                .DiversityScore(new Affine(0.6, 0.0373, 0.141, 0.0384, 0.25, 0.5), 10)
                .Ok(),
            0.05
        );

    [Fact]
    public void Independent_unequal_bonds_score_the_reciprocal_of_their_Herfindahl_index()
    {
        var pool = new Portfolio([
            .. Enumerable.Range(1, 4).Select(size => new Obligor { Notional = size, Credit = CreditCurve.Flat(0.02) }),
        ]);
        Near.Equal(100.0 / 30, pool.DiversityScore(new Gaussian(0), 5).Ok(), 1e-9);

        // Three stand-in bonds, so none defaults with probability e^(-3 x 0.1).
        Near.Equal(
            Math.Exp(-0.3),
            pool.BinomialExpansion(new Gaussian(0), 5)
                .Bind(standIn => standIn.LossDistribution(new Gaussian(0), 5))
                .Ok()
                .Probabilities[0],
            1e-12
        );
    }

    [Fact]
    public void A_certain_loss_has_no_diversity_score() =>
        Assert.Equal(
            FaultKind.NoAnswer,
            Clo.WithNames(name => name with { Credit = CreditCurve.Flat(20) })
                .Portfolio.DiversityScore(new Gaussian(0.3), 3)
                .Refused()[0]
                .Kind
        );

    [Fact]
    public void A_missed_target_error_is_a_warning() =>
        Assert.All([Clo, Mortgages([0.3], MortgageMethod.Sound)], deal => Assert.Contains((
                    deal with
                    {
                        Method = new MonteCarlo { Paths = 500, TargetErrorBp = 0.001 },
                    }
                ).Price().Ok().Warnings, warning => warning.Code == WarningCode.Accuracy));

    [Fact]
    public void A_deals_loss_does_not_depend_on_its_having_swaps()
    {
        var deal = Clo with { Method = new Recursion(), Model = new BrownianStructural(0.3) };
        Assert.Equal((deal with { Products = [new Cds()] }).Loss().Ok(), deal.Loss().Ok());
    }

    [Fact]
    public void Moodys_figures_follow_the_tables()
    {
        var pool = new Portfolio([
            new()
            {
                Count = 3,
                Sector = "oil",
                Credit = new Rated("BB"),
            },
            new()
            {
                Count = 2,
                Sector = "retail",
                Credit = new Rated("B"),
            },
        ]);
        Near.Equal(2 + 1.5, pool.MoodysDiversityScore().Ok(), 1e-12);
        Near.Equal(((3 * 1350) + (2 * 2720)) / 5.0, pool.WeightedAverageRatingFactor().Ok(), 1e-9);
    }

    [Fact]
    public void The_ledger_worked_in_the_manual()
    {
        double[][] worked =
        [
            [10, 0, 1, 3.5, 0, 2, 0, 3.5],
            [8, 10, 1, 3.5, 11.5, 2, 0, 0],
            [8, 80, 0.8, 2.925, 58.5, 2, 20, 3.775],
        ];
        var periods = Assert.IsType<CashflowLedger>(Clo.Cashflows([new(1, 1.5)]).Ok().Results[0]).Periods;
        Assert.Equal([false, true, false], periods.Select(period => period.Notes[0].TestFailed));
        foreach (var (row, p) in Enumerable.Zip(worked, periods))
            Assert.Equal(
                row,
                [
                    p.Interest,
                    p.Principal + p.Recoveries,
                    p.Fees,
                    p.Notes[0].Interest,
                    p.Notes[0].Principal,
                    p.Notes[1].Interest,
                    p.Notes[1].Principal,
                    p.Equity,
                ],
                (a, b) => Math.Abs(a - b) < 1e-12
            );
    }

    [Fact]
    public void A_ledger_has_its_labels_and_dates_and_no_default_after_it()
    {
        // 20 September 2025 is a Saturday.
        var dated = Clo with
        {
            ValuationDate = new(2025, 4, 1),
            Schedule = new MaturitySchedule(new(2025, 9, 20)),
            Products = [Clo.Products[0] with { Id = "deal" }],
        };
        var ledger = dated.Cashflows().Ok().CashflowCdos[0];
        Assert.Equal([new DateOnly(2025, 6, 20), new(2025, 9, 22)], ledger.Periods.Select(period => period.Date.Value));
        Assert.Equal(("deal", "B"), (ledger.Id, ledger.Periods[0].Notes[1].Id));
        Assert.Equal("defaults[0].years", Assert.Single(dated.Cashflows([new(0, 0.5)]).Refused()).Path);
    }

    [Fact]
    public void A_note_that_cannot_reach_par_is_reported_with_its_highest_value()
    {
        // Riskless collateral at a zero rate is worth 100 + 3 x 10, and the senior note takes 70 of it.
        var deal = Clo.WithNames(name => name with { Credit = CreditCurve.Flat(0) }) with
        {
            Products = [new CashflowCdo([new(70), new(200)])],
        };
        var report = deal.Price().Ok();
        var junior = report.CashflowCdos[0].Notes[1];
        Assert.Null(junior.ParCoupon);
        Near.Equal(60, junior.HighestValue!.Value, 1e-6);
        Assert.Equal(
            (WarningCode.NoParCoupon, "products[0].notes[1]"),
            (Assert.Single(report.Warnings).Code, report.Warnings[0].Path)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.Epsilon)]
    [InlineData(1e-13)]
    public void A_loan_with_next_to_no_interest_is_repaid_in_equal_parts(double coupon) =>
        Assert.All(
            Mortgages([0.3], MortgageMethod.Sound)
                .WithNames(name => name with { Asset = new Loan { Coupon = coupon } })
                .Cashflows()
                .Ok()
                .MortgageCdos[0]
                .Periods,
            period => Near.Equal(150_000 / 360.0, period.Payments, 1e-6)
        );

    [Fact]
    public void Neiers_payment_and_loss()
    {
        var periods = Assert
            .IsType<MortgageLedger>(
                Mortgages([0.3], MortgageMethod.AsPublished).Cashflows([new(0, 10.5 / 12)]).Ok().Results[0]
            )
            .Periods;
        Near.Equal(997.95, periods[0].Payments, 1e-9);
        Near.Equal(994.63, periods[0].DiscountedPayments, 0.005);
        Near.Equal(48_774.10, periods[10].Losses, 0.005);
        Near.Equal(0.3, periods[^1].CumulativeDefaultProbability, 1e-12);
        Near.Equal(1 - Math.Pow(0.7, 1.0 / 360), periods[100].DefaultProbability, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Neiers_yields(int index)
    {
        var pool = Pools(Example.Root)[index];
        double Of(string key) => pool.GetProperty(key).GetDouble();
        var deal = AsPublished(pool);

        // The thesis rounds up too, except in its pool of 50.
        var unsized = deal with
        {
            Method = new MonteCarlo { Paths = 100 },
            Products = [new MortgageCdo()],
        };
        Assert.Equal(Math.Ceiling(Of("publishedExpectedDefaults")), unsized.Price().Ok().MortgageCdos[0].EquityLoans);

        var price = deal.Price().Ok().MortgageCdos[0];
        Near.Equal(Of("publishedExpectedDefaults"), price.ExpectedDefaults, 0.005);

        // Three standard errors: of the thesis's 30 runs, and of our paths and the reference's 150,000 together.
        Near.Equal(Of("publishedYield"), price.BreakEvenYield, 3 * Of("standardErrorAt30Runs"));
        Near.Equal(
            Of("referenceMeanOfRatios"),
            price.BreakEvenYield,
            3 * Of("standardErrorAt30Runs") * Math.Sqrt((30.0 / price.Paths) + (30.0 / 150_000))
        );
    }

    [Fact]
    public void The_sound_yield_of_one_loan_is_its_sum_over_default_months()
    {
        var (v, i, survival) = (1 / (1 + (0.04 / 12)), 0.07 / 12, Math.Pow(0.7, 1.0 / 360));
        double lost = 0,
            notional = Enumerable.Range(1, 360).Sum(m => Math.Pow(v, m) / 12);
        for (var m = 1; m <= 360; m++)
        {
            var loss =
                Math.Pow(survival, m - 1)
                * (1 - survival)
                * 0.3
                * (1 - Math.Pow(1 + i, m - 361))
                / (1 - Math.Pow(1 + i, -360));
            (lost, notional) = (
                lost + (loss * Math.Pow(v, m)),
                notional - (loss * Enumerable.Range(m, 361 - m).Sum(k => Math.Pow(v, k) / 12))
            );
        }

        var price = Assert.IsType<MortgagePrice>(Mortgages([0.3], MortgageMethod.Sound).Price().Ok().Results[0]);
        Near.Equal(1e4 * lost / notional, 1e4 * price.BreakEvenYield, 3 * price.ErrorBp);
    }
}
