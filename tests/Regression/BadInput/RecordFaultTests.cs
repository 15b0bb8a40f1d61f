namespace Cdo.Regression;

/// <summary>Records built in code are validated as text is, and every failure comes back as a value.</summary>
public class RecordFaultTests
{
    [Fact]
    public void Every_fault_of_a_record_is_reported_in_the_deals_order()
    {
        var badName = new Obligor
        {
            Recovery = null,
            Notional = double.NaN,
            Credit = CreditCurve.Flat(double.PositiveInfinity),
        };
        var deal = Example.Index with
        {
            Portfolio = new([null, badName]),
            Conventions = new() { LossTiming = (LossTiming)7 },
            Discount = null,
            Products = [null],
        };

        var faults = deal.Price().Refused();

        Assert.Equal(
            [
                "portfolio.names[0]",
                "portfolio.names[1].notional",
                "portfolio.names[1].recovery",
                "portfolio.names[1].hazard",
                "conventions.lossTiming",
                "discount",
                "products[0]",
            ],
            faults.Select(fault => fault.Path)
        );
    }

    [Fact]
    public void A_flood_of_faults_is_cut_short()
    {
        var nameWithNoCredit = new Obligor();
        var deal = Example.Index with { Portfolio = new([.. Enumerable.Repeat(nameWithNoCredit, 100_000)]) };

        var faults = deal.Price().Refused();

        // docs/limits.md: 200 are listed. One more says that the list is cut.
        Assert.Equal(201, faults.Count);
        Assert.Equal(FaultKind.TooLarge, faults[^1].Kind);
    }

    [Fact]
    public void A_null_deal_is_an_error()
    {
        Deal deal = null;

        Assert.NotEmpty(DealJson.Parse(null).Refused());
        Assert.NotEmpty(deal.Price().Refused());
        Assert.NotEmpty(deal.Loss().Refused());
    }

    [Fact]
    public void A_stage_reports_each_missing_argument()
    {
        Portfolio portfolio = null;
        LossProfile losses = null;

        Assert.Equal(3, portfolio.Losses(model: null, schedule: null).Refused().Count);
        Assert.Equal(2, portfolio.ConditionalLoss(defaultProbabilities: default).Refused().Count);
        Assert.Equal(3, losses.Legs(tranche: null, discount: null).Refused().Count);
    }

    [Fact]
    public void Cancellation_is_an_error_value()
    {
        var cancelled = new Execution { Cancellation = new CancellationToken(canceled: true), Threads = 2 };

        var fault = Example.Index.Price(cancelled).SingleFault();

        Assert.Equal(FaultKind.Cancelled, fault.Kind);
    }

    [Fact]
    public void A_swap_with_no_par_spread_has_no_answer()
    {
        // Every name defaults before the first coupon, and nothing accrues on lost notional, so the annuity is zero.
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(5, CreditCurve.Flat(1e6)),
            Conventions = new() { LossTiming = LossTiming.PeriodEnd },
        };

        var faults = deal.Price().Refused();
        var run = CdoTool.RunOn(deal, "price", "-");

        Assert.Equal(FaultKind.NoAnswer, faults[0].Kind);
        Assert.Equal(ExitStatus.NoAnswer, run.ExitCode);
    }
}
