namespace Cdo.Regression;

public class BadInputTests
{
    internal const string Good = """
        { "version": 1,
          "portfolio": { "names": [{ "count": 10, "recovery": 0.4, "hazard": 0.02 }] },
          "discount": { "rate": 0.03 }, "schedule": { "years": 5 },
          "model": { "type": "gaussian", "correlation": 0.3 },
          "products": [{ "type": "tranche", "attach": 0, "detach": 0.1 }] }
        """;

    private const string GaussianModel = "\"gaussian\", \"correlation\": 0.3";

    [Theory]
    [InlineData("0.3", "1.5", "model.correlation", "from 0 to 1")]
    [InlineData("0.3", "1e999", "model.correlation", "finite")]
    [InlineData("0.3", "\"NaN\"", "model.correlation", "finite")]
    [InlineData("0.3", "null", "model.correlation", "null")]
    [InlineData("\"correlation\"", "\"corelation\"", "model.corelation", "did you mean \"correlation\"")]
    [InlineData("\"gaussian\"", "\"gausian\"", "model.type", "did you mean \"gaussian\"")]
    [InlineData("\"type\": \"gaussian\",", "", "model.type", "one of gaussian")]
    [InlineData("\"hazard\"", "\"hazzard\"", "portfolio.names[0].hazzard", "did you mean \"hazard\"")]
    [InlineData("\"rate\"", "\"rates\"", "discount.rates", "did you mean \"rate\"")]
    [InlineData("\"discount\"", "\"discounts\"", "discounts", "did you mean \"discount\"")]
    [InlineData(", \"hazard\": 0.02", "", "portfolio.names[0]", "a credit")]
    [InlineData("0.02", "-0.02", "portfolio.names[0].hazard", "-0.02")]
    [InlineData("0.02", "0.02, \"spreadBp\": 100", "portfolio.names[0].spreadBp", "only one")]
    [InlineData("0.02", "0.02, \"hazard\": 0.03", "portfolio.names[0].hazard", "second time")]
    [InlineData("\"hazard\": 0.02", "\"hazards\": []", "portfolio.names[0].hazards", "empty")]
    [InlineData(
        "\"hazard\": 0.02",
        "\"hazards\": [{\"years\": 1, \"hazard\": 0}, {\"years\": 1, \"hazard\": 1}]",
        "portfolio.names[0].hazards[1].years",
        "second time"
    )]
    [InlineData("0.4", "40", "portfolio.names[0].recovery", "from 0 to 1")]
    [InlineData(
        "0.4",
        "{\"type\": \"beta\", \"mean\": 0.4, \"standardDeviation\": 0.6}",
        "portfolio.names[0].recovery.standardDeviation",
        "below 0.48"
    )]
    [InlineData(
        "0.4",
        "{\"type\": \"discrete\", \"outcomes\": [{\"rate\": 0.2, \"probability\": 0.5}]}",
        "portfolio.names[0].recovery.outcomes",
        "sum of 1"
    )]
    [InlineData("\"count\": 10", "\"count\": 2000000000", "portfolio.names[0].count", "10000000")]
    [InlineData("\"count\": 10", "\"count\": 1e30", "portfolio.names[0].count", "whole number")]
    [InlineData("\"count\": 10", "\"count\": 2.5", "portfolio.names[0].count", "whole number")]
    [InlineData("[{ \"count\": 10, \"recovery\": 0.4, \"hazard\": 0.02 }]", "[]", "portfolio.names", "empty")]
    [InlineData("[{ \"count\": 10, \"recovery\": 0.4, \"hazard\": 0.02 }]", "[null]", "portfolio.names[0]", "null")]
    [InlineData("{ \"rate\": 0.03 }", "0.03", "discount", "an object")]
    [InlineData("{ \"rate\": 0.03 }", "{}", "discount", "one of rate")]
    [InlineData("\"years\": 5", "\"years\": 1e9", "schedule.years", "100")]
    [InlineData("\"years\": 5", "\"years\": 100, \"paymentsPerYear\": 365", "schedule", "at most 4000")]
    [InlineData("\"attach\": 0", "\"attach\": 0.2", "products[0].detach", "above attach")]
    [InlineData(
        "\"tranche\", \"attach\": 0, \"detach\": 0.1",
        "\"nthToDefault\", \"rank\": 11",
        "products[0].rank",
        "number of names, 10"
    )]
    [InlineData("\"version\": 1", "\"version\": 2", "version", "1, the version")]
    [InlineData("\"model\": { \"type\": \"gaussian\", \"correlation\": 0.3 },", "", "model", "a model")]
    [InlineData(
        GaussianModel,
        "\"doubleT\", \"correlation\": 0.3, \"commonDegrees\": 2",
        "model.commonDegrees",
        "above 2"
    )]
    [InlineData(
        GaussianModel,
        "\"marshallOlkin\", \"commonHazard\": 0.03",
        "model.commonHazard",
        "lowest hazard of any name, which is 0.02"
    )]
    [InlineData(
        GaussianModel,
        "\"sector\", \"interSector\": 0.3, \"intraSector\": 0.2",
        "model.intraSector",
        "from interSector, 0.3, to 1"
    )]
    [InlineData(
        GaussianModel,
        "\"sector\", \"interSector\": 0.2, \"intraSector\": 0.3",
        "portfolio.names[0].sector",
        "a sector for every name"
    )]
    [InlineData(
        GaussianModel,
        "\"nig\", \"correlation\": 0.3, \"alpha\": 1, \"beta\": -1",
        "model.beta",
        "above -1 and below 1"
    )]
    [InlineData(
        GaussianModel,
        "\"meixner\", \"correlation\": 0.3, \"alpha\": 1, \"beta\": 4",
        "model.beta",
        "below 3.14"
    )]
    [InlineData(GaussianModel, "\"clayton\", \"theta\": -1", "model.theta", "from 0")]
    public void One_fault_gives_one_error_with_its_path(string good, string bad, string path, string cause) =>
        Refuses(Good.Replace(good, bad, StringComparison.Ordinal), path, cause);

    [Theory]
    [InlineData("", "no text")]
    [InlineData("null", "an object")]
    [InlineData("[1, 2]", "an object")]
    [InlineData("{\"portfolio\": {\"names\": [", "line 1")]
    [InlineData("{\"\\ud800\": 1}", "Unicode")]
    public void Text_that_is_no_deal(string text, string cause) => Refuses(text, "", cause);

    [Fact]
    public void The_key_that_names_a_schema_is_no_fault() =>
        Assert.Equal(
            DealJson.Parse(Good).Ok(),
            DealJson
                .Parse(
                    Good.Replace(
                        "\"version\"",
                        "\"$schema\": \"deal.schema.json\", \"version\"",
                        StringComparison.Ordinal
                    )
                )
                .Ok()
        );

    [Fact]
    public void Absurd_nesting() => Refuses(new string('[', 1_000_000), "", "depth");

    [Fact]
    public void Every_truncation_is_an_error() =>
        Assert.All(Enumerable.Range(0, Good.Length), length =>
            Assert.NotEmpty(DealJson.Parse(Good[..length]).Refused())
        );

    [Fact]
    public void Faults_of_form_and_of_value_come_together()
    {
        var text = Good.Replace("0.4", "4", StringComparison.Ordinal)
            .Replace("years", "yaers", StringComparison.Ordinal)
            .Replace("0.3 ", "\"x\" ", StringComparison.Ordinal)
            .Replace("0.1 ", "-1 ", StringComparison.Ordinal);
        Assert.Equal(
            ["model.correlation", "portfolio.names[0].recovery", "products[0].detach", "schedule.yaers"],
            DealJson.Parse(text).Refused().Select(fault => fault.Path).Order()
        );
    }

    [Fact]
    public void A_flood_of_faults_is_cut_short()
    {
        var faults = (Example.Index with { Portfolio = new([.. Enumerable.Repeat(new Obligor(), 100_000)]) })
            .Price()
            .Refused();
        Assert.Equal((201, FaultKind.TooLarge), (faults.Count, faults[^1].Kind));
    }

    [Fact]
    public void Records_made_in_code_are_validated_too()
    {
        var deal = Example.Index with
        {
            Portfolio = new([
                null,
                new()
                {
                    Recovery = null,
                    Notional = double.NaN,
                    Credit = CreditCurve.Flat(double.PositiveInfinity),
                },
            ]),
        };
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
            (
                deal with
                {
                    Discount = null,
                    Conventions = new() { LossTiming = (LossTiming)7 },
                    Products = [null],
                }
            ).Price().Refused().Select(fault => fault.Path)
        );
    }

    [Fact]
    public void Null_arguments_are_errors()
    {
        Assert.NotEmpty(DealJson.Parse(null).Refused());
        Assert.NotEmpty(((Deal)null).Price().Refused());
        Assert.NotEmpty(((Deal)null).Loss().Refused());
        Assert.Equal(3, ((Portfolio)null).Losses(null, null).Refused().Count);
        Assert.Equal(2, ((Portfolio)null).ConditionalLoss(default).Refused().Count);
        Assert.Equal(3, ((LossProfile)null).Legs(null, null).Refused().Count);
    }

    [Fact]
    public void Cancellation_is_an_error_value() =>
        Assert.Equal(
            FaultKind.Cancelled,
            Assert.Single(Example.Index.Price(new Execution { Cancellation = new(true), Threads = 2 }).Refused()).Kind
        );

    [Fact]
    public void A_swap_with_no_par_spread_has_no_answer()
    {
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(5, CreditCurve.Flat(1e6)),
            Conventions = new() { LossTiming = LossTiming.PeriodEnd },
        };
        Assert.Equal(FaultKind.NoAnswer, deal.Price().Refused()[0].Kind);
        Assert.Equal(1, CdoTool.RunOn(deal, "price", "-").ExitCode);
    }

    internal static void Refuses(string text, string path, string cause, string command = "price")
    {
        var fault = Assert.Single(DealJson.Parse(text).Bind(deal => deal.Price()).Refused());
        Assert.Equal(path, fault.Path);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.Equal(
            new ToolRun(fault.Kind == FaultKind.NoAnswer ? 1 : 2, "", $"error: standard input: {fault.Message}\n"),
            CdoTool.RunOn(text, command, "-")
        );
    }
}
