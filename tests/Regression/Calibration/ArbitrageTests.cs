namespace Cdo.Regression;

/// <summary>A base correlation curve can imply arbitrage. Pricing and calibration warn of it.</summary>
public class ArbitrageTests
{
    /// <summary>The published base correlations of iTraxx in January 2007, from the pack of market quotes.</summary>
    private static readonly BaseCorrelation Curve2007 = new([
        new(0.03, 0.177),
        new(0.06, 0.284),
        new(0.09, 0.365),
        new(0.12, 0.432),
        new(0.22, 0.605),
    ]);

    private static readonly Deal ThinSlice = ReferencePacks.Itraxx2007 with
    {
        Model = Curve2007,
        Products = [new Tranche(0.21, 0.22)],
    };

    [Fact]
    public void Linear_correlation_gives_a_negative_slice_and_says_so()
    {
        var linearCurve = Curve2007 with { Interpolation = StrikeInterpolation.LinearCorrelation };
        var deal = ThinSlice with { Model = linearCurve };

        var report = deal.Price().Ok();
        var arbitrage = deal.Arbitrage().Ok();

        // docs/calibration.md gives -4.9 bp.
        Near.Equal(-4.9e-4, report.Swaps[0].ExpectedLoss, 0.05e-4);
        AssertWarns(report.Warnings, WarningCode.NegativeLoss, "products[0]");
        Assert.Contains(arbitrage, warning => warning.Message.Contains("21-22%"));
    }

    [Fact]
    public void The_default_interpolation_keeps_that_slice_positive()
    {
        var expectedLoss = ThinSlice.Prices()[0].ExpectedLoss;

        Assert.True(expectedLoss > 0, $"{expectedLoss} is not positive");
    }

    [Fact]
    public void Points_that_contradict_one_another_are_reported()
    {
        var peakedCurve = new BaseCorrelation([new(0.03, 0.1), new(0.07, 0.7), new(0.15, 0.4)]);
        var deal = Example.Index with { Model = peakedCurve };

        AssertWarns(deal.Price().Ok().Warnings, WarningCode.InconsistentQuotes, "model.points");
    }

    [Fact]
    public void A_flat_curve_has_no_arbitrage()
    {
        var deal = Example.Index with { Model = new BaseCorrelation([new(0.03, 0.3), new(0.15, 0.3)]) };

        Assert.Empty(deal.Arbitrage().Ok());
    }

    [Fact]
    public void A_surface_whose_loss_falls_with_maturity_is_reported()
    {
        // The rise in correlation takes more from the equity's loss than the sixth year adds.
        var surface = new BaseCorrelation([new(0.03, 0.1) { Years = 5 }, new(0.03, 0.6) { Years = 6 }]);
        var fiveYears = new Tranche(0, 0.03);
        var sixYears = fiveYears with { Schedule = PaymentSchedule.Regular(6) };
        var deal = Example.Index with { Model = surface, Products = [fiveYears, sixYears] };

        var arbitrage = deal.Arbitrage().Ok();

        Assert.Contains(arbitrage, warning =>
            warning.Code == WarningCode.LossFallsWithTime && warning.Message.Contains("less in 6 years")
        );
    }

    [Fact]
    public void A_top_quote_that_contradicts_those_below_it_is_reported()
    {
        var index = ReferencePacks.Itraxx2008;
        var superSenior = new Tranche(0.22, 1) { RunningBp = 60 };
        var quotes = index with { Products = [.. index.Products, superSenior] };

        AssertWarns(quotes.Calibrate().Ok().Warnings, WarningCode.InconsistentQuotes, "products[5]");
    }

    private static void AssertWarns(ValueArray<Warning> warnings, WarningCode code, string path) =>
        Assert.Contains(warnings, warning => warning.Code == code && warning.Path == path);
}
