namespace Cdo.Regression;

/// <summary>The waterfall of a cash-flow CDO, and the pricing of its notes.</summary>
public class CashflowCdoTests
{
    /// <summary>Bonds of 80 and 20 that pay 10% for three years, under notes A of 70 and B of 20.</summary>
    internal static Deal Clo { get; } = DealJson.Parse(Repository.ReadText("examples/clo.json")).Ok();

    /// <summary>The expected amounts are those of "A ledger, line by line" in docs/cashflows.md.</summary>
    [Fact]
    public void The_ledger_worked_in_the_manual()
    {
        var smallerBondDefaults = new StatedDefault(1, 1.5);

        var report = Clo.Cashflows([smallerBondDefaults]).Ok();

        var years = Assert.IsType<CashflowLedger>(report.Results[0]).Periods;
        AssertAmounts([10, 8, 8], years.Select(year => year.Interest));
        AssertAmounts([0, 10, 80], years.Select(year => year.Principal + year.Recoveries));
        AssertAmounts([1, 1, 0.8], years.Select(year => year.Fees));
        AssertAmounts([3.5, 0, 3.775], years.Select(year => year.Equity));

        var noteA = years.Select(year => year.Notes[0]).ToArray();
        AssertAmounts([3.5, 3.5, 2.925], noteA.Select(payment => payment.Interest));
        AssertAmounts([0, 11.5, 58.5], noteA.Select(payment => payment.Principal));
        Assert.Equal([false, true, false], noteA.Select(payment => payment.TestFailed));

        var noteB = years.Select(year => year.Notes[1]).ToArray();
        AssertAmounts([2, 2, 2], noteB.Select(payment => payment.Interest));
        AssertAmounts([0, 0, 20], noteB.Select(payment => payment.Principal));
    }

    [Fact]
    public void A_ledger_has_its_labels_and_dates_and_no_default_after_it()
    {
        var saturday = new DateOnly(2025, 9, 20);
        var monday = new DateOnly(2025, 9, 22);
        var dated = Clo with
        {
            ValuationDate = new DateOnly(2025, 4, 1),
            Schedule = new MaturitySchedule(saturday),
            Products = [Clo.Products[0] with { Id = "deal" }],
        };
        var afterMaturity = new StatedDefault(0, 0.5);

        var ledger = dated.Cashflows().Ok().CashflowCdos[0];
        var fault = dated.Cashflows([afterMaturity]).SingleFault();

        Assert.Equal([new DateOnly(2025, 6, 20), monday], ledger.Periods.Select(period => period.Date.Value));
        Assert.Equal("deal", ledger.Id);
        Assert.Equal("B", ledger.Periods[0].Notes[1].Id);
        Assert.Equal("defaults[0].years", fault.Path);
    }

    [Fact]
    public void A_note_that_cannot_reach_par_is_reported_with_its_highest_value()
    {
        var riskless = Clo.WithNames(name => name with { Credit = CreditCurve.Flat(0) });
        var deal = riskless with { Products = [new CashflowCdo([new Note(70), new Note(200)])] };

        var report = deal.Price().Ok();

        // At a zero rate the collateral is worth 100 + 3 × 10, and the senior note takes 70 of it.
        var junior = report.CashflowCdos[0].Notes[1];
        Assert.Null(junior.ParCoupon);
        Near.Equal(60, junior.HighestValue.Value, 1e-6);

        var warning = Assert.Single(report.Warnings);
        Assert.Equal(WarningCode.NoParCoupon, warning.Code);
        Assert.Equal("products[0].notes[1]", warning.Path);
    }

    [Fact]
    public void A_missed_target_error_is_a_warning()
    {
        var deal = Clo with
        {
            Method = new MonteCarlo { Paths = 500, TargetErrorBp = 0.001 },
        };

        Assert.Contains(deal.Price().Ok().Warnings, warning => warning.Code == WarningCode.Accuracy);
    }

    [Fact]
    public void A_deals_loss_does_not_depend_on_its_having_swaps()
    {
        var funded = Clo with { Method = new Recursion(), Model = new BrownianStructural(0.3) };
        var synthetic = funded with { Products = [new Cds()] };

        Assert.Equal(synthetic.Loss().Ok(), funded.Loss().Ok());
    }

    private static void AssertAmounts(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (first, second) => Math.Abs(first - second) < 1e-12);
}
