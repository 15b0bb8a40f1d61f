using static Cdo.Regression.ReferenceTests;

namespace Cdo.Regression;

public class CalibrationTests
{
    private static readonly Deal Itraxx2007 = Case("calibration/market-quotes.json", "iTraxx, January 2007");

    private static readonly Deal Itraxx2008 = Case("calibration/market-quotes.json", "iTraxx, January 2008");

    [Fact]
    public void Laurent_and_Gregorys_matched_parameters_are_recovered()
    {
        var cases = Load("copulas/laurent-gregory-2004.json")
            .Cases.Where(item =>
                item.Name.EndsWith(" 25 names", StringComparison.Ordinal)
                || item.Name.StartsWith("Ranks", StringComparison.Ordinal)
                || item.Name.StartsWith("Tables 8", StringComparison.Ordinal)
            )
            .ToArray();
        Assert.Equal(24, cases.Length);
        foreach (var item in cases)
        {
            // Baskets are matched on the first to default at correlation 0.3, and tranches on the equity.
            var deal = DealJson.Parse(item.Deal.GetRawText()).Ok();
            var (swap, correlation) = deal.Products[0] is NthToDefault first
                ? (first, 0.3)
                : ((Swap)new Tranche(0, 0.03), double.Parse(item.Name.Split(' ')[^1], null));
            var quote = swap with
            {
                RunningBp = (deal with { Model = new Gaussian(correlation), Products = [swap] })
                    .Prices()[0]
                    .ParSpreadBp,
            };
            var report = (deal with { Products = [quote] }).Calibrate().Ok();
            var printed = deal.Model switch
            {
                StudentCopula student => student.Correlation,
                Clayton clayton => clayton.Theta,
                _ => ((MarshallOlkin)deal.Model).CommonHazard,
            };
            if (printed == 0)
            {
                // Student's copula is already too dependent at zero correlation.
                Assert.False(report.Complete);
                Near.AtMost(report.Results[0].Reachable.HighestBp, quote.RunningBp);
            }
            else
            {
                // The pack prints five significant digits, or five decimal places of a correlation.
                Near.Equal(
                    printed,
                    Assert.Single(report.Results[0].ParameterValues.Value),
                    deal.Model is StudentCopula ? 1e-5 : 1e-4 * printed
                );
                Near.Equal(
                    quote.RunningBp,
                    (deal with { Model = report.Model, Products = [swap] }).Prices()[0].ParSpreadBp,
                    0.03
                );
            }
        }
    }

    [Theory]
    [InlineData("0.2", 20.0, 20.0, 20.0, 20.0, 20.0)]
    [InlineData("0.3", 22.2, 22.6, 22.1, 22.2, 22.0)]
    [InlineData("0.4", 25.0, 27.6, 25.2, 24.6, 24.2)]
    [InlineData("0.5", 28.5, null, 29.7, 27.3, 26.8)]
    [InlineData("0.6", 32.8, null, 40.5, 30.6, 29.8)]
    [InlineData("0.7", double.NaN, null, "borderline", 34.8, 33.1)]
    [InlineData("0.8", 44.8, null, null, 41.3, 37.1)]
    public void Laurent_and_Gregorys_implied_correlations_have_their_pattern(
        string intraSector,
        params object?[] printed
    )
    {
        // Null is a cell that no correlation reaches, and NaN the misprinted one. An equal pool stands in for the names, which the slides do not list.
        var deal = Case("copulas/laurent-gregory-2004.json", $"Five sectors, intra-sector correlation {intraSector}");
        var results = (deal.Quoted() with { Model = null }).Calibrate().Ok().Results;
        foreach (var (cell, result) in Enumerable.Zip(printed, results))
        {
            Assert.Equal(cell is null, result.CompoundCorrelations.Value is []);
            Assert.Equal(cell is null, result.Reachable is not null);

            // Printed as unreachable. On the stand-in pool it lies just under the peak, between two close roots.
            if (cell is "borderline")
                Assert.InRange(result.CompoundCorrelations.Value[1] - result.CompoundCorrelations.Value[0], 0, 0.1);
        }

        // Mezzanine cells near their peak hang on the unlisted names; those of the two monotone tranches do not.
        Assert.All(results, result =>
            Assert.All(result.CompoundCorrelations.Value, root =>
                Near.AtMost(results[4].CompoundCorrelations.Value[0], root, 1e-5)
            )
        );
        foreach (var i in ((int[])[0, 4]).Where(i => printed[i] is > 0.0))
            Near.Relative((double)printed[i] / 100, results[i].CompoundCorrelations.Value[0], 0.05);
    }

    [Fact]
    public void Two_roots_are_found_however_close_and_the_range_is_right_when_there_is_none()
    {
        var deal = Itraxx2008 with { Products = [new Tranche(0.06, 0.09)] };
        var spreads = Enumerable
            .Range(0, 401)
            .Select(i => (deal with { Model = new Gaussian(i / 400.0) }).Prices()[0].ParSpreadBp)
            .ToArray();
        ImpliedQuote At(double runningBp) =>
            (deal with { Products = [new Tranche(0.06, 0.09) { RunningBp = runningBp }] }).Calibrate().Ok().Results[0];
        Assert.Equal(2, At(spreads.Max() - 0.02).CompoundCorrelations.Value.Count);
        Near.Equal(spreads.Max(), At(spreads.Max() + 1).Reachable.HighestBp, 0.01);
        Near.Equal(spreads.Min(), At(spreads.Max() + 1).Reachable.LowestBp, 0.01);
    }

    [Fact]
    public void Linear_correlation_gives_a_negative_slice_and_says_so_and_the_default_does_not()
    {
        var curve = new BaseCorrelation([
            new(0.03, 0.177),
            new(0.06, 0.284),
            new(0.09, 0.365),
            new(0.12, 0.432),
            new(0.22, 0.605),
        ]);
        var deal = Itraxx2007 with
        {
            Model = curve with { Interpolation = StrikeInterpolation.LinearCorrelation },
            Products = [new Tranche(0.21, 0.22)],
        };
        var linear = deal.Price().Ok();
        Near.Equal(-4.9e-4, linear.Swaps[0].ExpectedLoss, 0.05e-4);
        Assert.Contains(linear.Warnings, warning => warning is { Code: WarningCode.NegativeLoss, Path: "products[0]" });
        Assert.Contains(deal.Arbitrage().Ok(), warning => warning.Message.Contains("21-22%", StringComparison.Ordinal));
        Assert.True((deal with { Model = curve }).Prices()[0].ExpectedLoss > 0);
    }

    [Fact]
    public void Points_that_contradict_one_another_are_reported()
    {
        var steep = Example.Index with
        {
            Model = new BaseCorrelation([new(0.03, 0.1), new(0.07, 0.7), new(0.15, 0.4)]),
        };
        Assert.Contains(steep.Price().Ok().Warnings, warning =>
            warning is { Code: WarningCode.InconsistentQuotes, Path: "model.points" }
        );
        Assert.Empty(
            (Example.Index with { Model = new BaseCorrelation([new(0.03, 0.3), new(0.15, 0.3)]) }).Arbitrage().Ok()
        );

        var surface = Example.Index with
        {
            Model = new BaseCorrelation([new(0.03, 0.1) { Years = 5 }, new(0.03, 0.6) { Years = 6 }]),
            Products = [new Tranche(0, 0.03), new Tranche(0, 0.03) { Schedule = PaymentSchedule.Regular(6) }],
        };
        Assert.Contains(surface.Arbitrage().Ok(), warning =>
            warning.Code == WarningCode.LossFallsWithTime
            && warning.Message.Contains("less in 6 years", StringComparison.Ordinal)
        );

        var withTop = Itraxx2008 with { Products = [.. Itraxx2008.Products, new Tranche(0.22, 1) { RunningBp = 60 }] };
        Assert.Contains(withTop.Calibrate().Ok().Warnings, warning =>
            warning is { Code: WarningCode.InconsistentQuotes, Path: "products[5]" }
        );
    }

    [Fact]
    public void A_failed_strike_keeps_those_below_it_and_says_why()
    {
        var deal = Itraxx2008 with
        {
            Products = Itraxx2008.Products.SetItem(2, new Tranche(0.06, 0.09) { RunningBp = 2000 }),
        };
        var report = deal.Calibrate().Ok();
        Assert.Equal(
            [0.4007, 0.5174, null, null, null],
            report.Results.Select(result => result.BaseCorrelation is { } found ? Math.Round(found, 4) : (double?)null)
        );
        Assert.Equal(2, ((BaseCorrelation)report.Model).Points.Count);
        Assert.Matches(
            "6-9% tranche 2000 bp.* reaches .* to .* bp",
            report.Warnings.First(warning => warning.Path == "products[2]").Message
        );

        var run = CdoTool.RunOn(deal, "calibrate", "-");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("51.74%", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_index_gives_a_model_for_bespokes_or_says_which_strike_failed()
    {
        // The names are wider than the index that they are adjusted to, so only the adjusted pool maps onto itself.
        var index = Itraxx2008.WithNames(name => name with { Credit = new ParSpread(120) }) with
        {
            Index = new(new ParSpread(77)),
        };
        Assert.Contains(index.Calibrate().Ok().Warnings, warning => warning.Code == WarningCode.LargeBasis);
        Assert.Equal(
            [WarningCode.LargeBasis],
            (index with { Model = new Gaussian(0.3) }).Price().Ok().Warnings.Select(warning => warning.Code)
        );
        Assert.Empty((index with { Model = new Gaussian(0.3), Index = new(new ParSpread(110)) }).Price().Ok().Warnings);
        var curve = index.CalibrateBaseCorrelation(StrikeMapping.LossProportion).Ok();
        Assert.All((index with { Model = curve }).Prices(), price => Near.Equal(0, price.Value / price.Notional, 2e-6));
        Assert.Equal(curve, DealJson.Write(curve).Bind(DealJson.ParseModel).Ok());

        var faults = (index with { Products = index.Products.SetItem(3, new Tranche(0.09, 0.12) { RunningBp = 2000 }) })
            .CalibrateBaseCorrelation(StrikeMapping.None)
            .Refused();
        Assert.Equal(
            [(FaultKind.NoAnswer, "products[3]"), (FaultKind.NoAnswer, "products[4]")],
            faults.Select(fault => (fault.Kind, fault.Path))
        );
        Assert.Equal(
            ["model", "products[0]"],
            (index with { Model = new Clayton(1), Products = [new NthToDefault(1)] })
                .CalibrateBaseCorrelation(StrikeMapping.None)
                .Refused()
                .Select(fault => fault.Path)
        );
        Assert.Equal(
            "correlation",
            Assert.Single(DealJson.ParseModel("""{ "type": "gaussian", "correlation": 2 }""").Refused()).Path
        );
    }

    [Fact]
    public void A_quote_that_no_correlation_moves_implies_none()
    {
        var deal = (
            Example.Index with
            {
                Portfolio = Portfolio.Homogeneous(1, CreditCurve.Flat(0.02)),
                Products = Example.Tranches(0, 0.03),
            }
        ).Quoted() with
        {
            Model = null,
        };
        var report = deal.Calibrate().Ok();
        Assert.Equal((false, null, null), (report.Complete, report.Model, report.Results[0].BaseCorrelation));
    }

    [Fact]
    public void The_tools_output_can_be_fed_back_as_a_model()
    {
        var model = CdoTool.RunOn(Itraxx2008, "calibrate", "-", "--format", "json").Json.GetProperty("model");
        var deal = DealJson
            .Parse(
                DealJson
                    .Write(Itraxx2008)
                    .Ok()
                    .Replace("\"method\"", $"\"model\": {model}, \"method\"", StringComparison.Ordinal)
            )
            .Ok();
        Assert.All(deal.Prices(), price => Near.Equal(0, price.Value / price.Notional, 2e-6));
    }

    [Fact]
    public void Any_parameter_can_be_solved_for()
    {
        var deal = (
            Example.Index with
            {
                Model = new Nig(0.3, 0.8, 0.1),
                Products = [new Tranche(0, 0.03)],
            }
        ).Quoted() with
        {
            Model = new Nig(0.3, 5, 0.1),
        };
        Near.Relative(
            0.8,
            ((Nig)(deal with { Calibration = new() { Parameter = "alpha" } }).Calibrate().Ok().Model).Alpha,
            1e-4
        );
        Assert.Contains(
            "one of correlation, alpha, beta",
            Assert.Single((deal with { Calibration = new() { Parameter = "theta" } }).Calibrate().Refused()).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Falling_recovery_gives_the_super_senior_a_spread_and_lets_it_be_fitted()
    {
        var fixedRate = Example.Index with
        {
            Model = new Gaussian(0.8),
            Products = Example.Tranches(0, 0.03, 0.22, 0.6, 1),
        };
        var falling = fixedRate.WithNames(name => name with { Recovery = new KrekelRecovery(0.4) });
        Assert.Equal(0, fixedRate.Prices()[^1].ParSpreadBp);
        Assert.InRange(falling.Prices()[^1].ParSpreadBp, 1, 50);
        Near.Equal(
            fixedRate.Prices().Sum(p => p.ExpectedLoss * p.Notional),
            falling.Prices().Sum(p => p.ExpectedLoss * p.Notional),
            1e-6
        );

        var report = (
            falling.Quoted() with
            {
                Model = null,
                Calibration = new() { Compound = false },
            }
        ).Calibrate().Ok();
        Assert.All(report.Results.Take(3), result => Near.Equal(0.8, result.BaseCorrelation.Value, 1e-5));
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void What_base_correlation_cannot_do_is_an_error()
    {
        var deal = Example.Index with { Model = new BaseCorrelation([new(0.03, 0.2)]) };
        Assert.Equal("model", Assert.Single(deal.Loss().Refused()).Path);
        Assert.Equal(
            "products[0]",
            Assert.Single((deal with { Products = [new NthToDefault(1)] }).Price().Refused()).Path
        );
        Assert.Equal(
            "portfolio.names[0].loading",
            Assert.Single(deal.WithNames(name => name with { Loading = 0.5 }).Price().Refused()).Path
        );
        Assert.Equal(
            "model.indexPortfolio",
            Assert
                .Single(
                    (deal with { Model = (BaseCorrelation)deal.Model with { Mapping = StrikeMapping.AtTheMoney } })
                        .Price()
                        .Refused()
                )
                .Path
        );
    }
}
