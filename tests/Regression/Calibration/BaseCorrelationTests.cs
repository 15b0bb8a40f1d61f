using Cdo.Validation;
using static Cdo.Regression.ReferencePacks;

namespace Cdo.Regression;

/// <summary>Bootstrapping base correlations from quotes, and using the curve as a model.</summary>
public class BaseCorrelationTests
{
    /// <summary>The value of a calibrated tranche, which should be zero, as a share of its notional.</summary>
    private const double RepricingTolerance = 2e-6;

    /// <summary>No correlation gives an iTraxx mezzanine of January 2008 so wide a spread.</summary>
    private const double UnreachableBp = 2000;

    /// <summary>
    /// The iTraxx quotes on names at 120 bp, adjusted to the index at 77 bp. Only the adjusted pool maps onto itself.
    /// </summary>
    private static readonly Deal WideNames = Itraxx2008 with
    {
        Portfolio = Portfolio.Homogeneous(125, new ParSpread(120)),
        Index = new(new ParSpread(77)),
    };

    private static readonly BaseCorrelation OnePoint = new([new(0.03, 0.2)]);

    [Fact]
    public void A_failed_strike_keeps_those_below_it_and_says_why()
    {
        var deal = WithUnreachableQuote(Itraxx2008, index: 2);

        var report = deal.Calibrate().Ok();

        // The two that remain are the pack's converged values, to four places.
        var correlations = report.Results.Select(result => RoundToFourPlaces(result.BaseCorrelation));
        Assert.Equal([0.4007, 0.5174, null, null, null], correlations);
        Assert.Equal(2, ((BaseCorrelation)report.Model).Points.Count);

        var warning = report.Warnings.First(warning => warning.Path == "products[2]");
        Assert.Matches("6-9% tranche 2000 bp.* reaches .* to .* bp", warning.Message);
    }

    [Fact]
    public void The_tool_shows_the_strikes_below_a_failed_one()
    {
        var run = CdoTool.RunOn(WithUnreachableQuote(Itraxx2008, index: 2), "calibrate", "-");

        Assert.Equal(ExitStatus.NoAnswer, run.ExitCode);
        Assert.Contains("51.74%", run.Output);
    }

    [Fact]
    public void A_quote_that_no_correlation_moves_implies_none()
    {
        var oneName = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(1, CreditCurve.Flat(0.02)),
            Products = [new Tranche(0, 0.03)],
        };
        var quotes = oneName.QuotedAtPar() with { Model = null };

        var report = quotes.Calibrate().Ok();

        Assert.False(report.Complete);
        Assert.Null(report.Model);
        Assert.Null(report.Results[0].BaseCorrelation);
    }

    [Fact]
    public void The_tools_output_can_be_fed_back_as_a_model()
    {
        var run = CdoTool.RunOn(Itraxx2008, "calibrate", "-", "--format", "json");
        var model = run.Json.GetProperty("model");
        var json = DealJson.Write(Itraxx2008).Ok().Edit("\"method\"", $"\"model\": {model}, \"method\"");

        AssertRepricesQuotes(DealJson.Parse(json).Ok());
    }

    [Fact]
    public void A_large_index_basis_is_a_warning()
    {
        var largeBasis = WideNames with { Model = new Gaussian(0.3) };
        var smallBasis = largeBasis with { Index = new(new ParSpread(110)) };

        Assert.Contains(WideNames.Calibrate().Ok().Warnings, warning => warning.Code == WarningCode.LargeBasis);
        Assert.Equal(WarningCode.LargeBasis, Assert.Single(largeBasis.Price().Ok().Warnings).Code);
        Assert.Empty(smallBasis.Price().Ok().Warnings);
    }

    [Fact]
    public void A_model_for_bespokes_reprices_its_own_index_and_can_be_stored()
    {
        var curve = WideNames.CalibrateBaseCorrelation(StrikeMapping.LossProportion).Ok();
        var stored = DealJson.Write(curve).Ok();

        AssertRepricesQuotes(WideNames with { Model = curve });
        Assert.Equal(curve, DealJson.ParseModel(stored).Ok());
    }

    [Fact]
    public void A_model_for_bespokes_is_refused_with_each_strike_that_failed()
    {
        var deal = WithUnreachableQuote(WideNames, index: 3);

        var faults = deal.CalibrateBaseCorrelation(StrikeMapping.None).Refused();

        Assert.Equal(["products[3]", "products[4]"], faults.Select(fault => fault.Path));
        Assert.All(faults, fault => Assert.Equal(FaultKind.NoAnswer, fault.Kind));
    }

    [Fact]
    public void Base_correlation_is_not_fitted_to_another_copula_or_a_basket()
    {
        var deal = WideNames with { Model = new Clayton(1), Products = [new NthToDefault(1)] };

        var faults = deal.CalibrateBaseCorrelation(StrikeMapping.None).Refused();

        Assert.Equal(["model", "products[0]"], faults.Select(fault => fault.Path));
    }

    [Fact]
    public void A_stored_models_fault_has_a_path_within_the_model()
    {
        var fault = DealJson.ParseModel("""{ "type": "gaussian", "correlation": 2 }""").SingleFault();

        Assert.Equal("correlation", fault.Path);
    }

    [Fact]
    public void What_base_correlation_cannot_do_is_an_error()
    {
        var deal = Example.Index with { Model = OnePoint };
        var basket = deal with { Products = [new NthToDefault(1)] };
        var withLoadings = deal.WithNames(name => name with { Loading = 0.5 });
        var mappedFromNoIndex = deal with { Model = OnePoint with { Mapping = StrikeMapping.AtTheMoney } };

        Assert.Equal("model", deal.Loss().SingleFault().Path);
        Assert.Equal("products[0]", basket.Price().SingleFault().Path);
        Assert.Equal("portfolio.names[0].loading", withLoadings.Price().SingleFault().Path);
        Assert.Equal("model.indexPortfolio", mappedFromNoIndex.Price().SingleFault().Path);
    }

    private static Deal WithUnreachableQuote(Deal deal, int index)
    {
        var unreachable = (Tranche)deal.Products[index] with { RunningBp = UnreachableBp };
        return deal with { Products = deal.Products.SetItem(index, unreachable) };
    }

    private static double? RoundToFourPlaces(double? value) => value is null ? null : Math.Round(value.Value, 4);

    private static void AssertRepricesQuotes(Deal deal) =>
        Assert.All(deal.Prices(), price => Near.Equal(0, price.Value / price.Notional, RepricingTolerance));
}
