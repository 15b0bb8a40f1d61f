namespace Cdo.Regression;

/// <summary>
/// One mistake in a deal's text gives one error, which says where it is and what was expected. Each row replaces a part
/// of <see cref="SmallDeal.Json"/>, and gives the fault's path and a part of its message.
/// </summary>
public class DealFaultTests
{
    private const string OneRow = """[{ "count": 10, "recovery": 0.4, "hazard": 0.02 }]""";

    [Theory]
    [InlineData("\"correlation\"", "\"corelation\"", "model.corelation", "did you mean \"correlation\"")]
    [InlineData("\"gaussian\"", "\"gausian\"", "model.type", "did you mean \"gaussian\"")]
    [InlineData("\"hazard\"", "\"hazzard\"", "portfolio.names[0].hazzard", "did you mean \"hazard\"")]
    [InlineData("\"rate\"", "\"rates\"", "discount.rates", "did you mean \"rate\"")]
    [InlineData("\"discount\"", "\"discounts\"", "discounts", "did you mean \"discount\"")]
    public void A_misspelling_gets_a_suggestion(string original, string replacement, string path, string cause) =>
        AssertEditIsRefused(original, replacement, path, cause);

    [Theory]
    [InlineData("\"count\": 10", "\"count\": 2000000000", "portfolio.names[0].count", "10000000")]
    [InlineData("\"count\": 10", "\"count\": 1e30", "portfolio.names[0].count", "whole number")]
    [InlineData("\"count\": 10", "\"count\": 2.5", "portfolio.names[0].count", "whole number")]
    [InlineData(OneRow, "[]", "portfolio.names", "empty")]
    [InlineData(OneRow, "[null]", "portfolio.names[0]", "null")]
    public void A_bad_row_of_names(string original, string replacement, string path, string cause) =>
        AssertEditIsRefused(original, replacement, path, cause);

    [Theory]
    [InlineData(", \"hazard\": 0.02", "", "portfolio.names[0]", "a credit")]
    [InlineData("0.02", "-0.02", "portfolio.names[0].hazard", "-0.02")]
    [InlineData("0.02", "0.02, \"spreadBp\": 100", "portfolio.names[0].spreadBp", "only one")]
    [InlineData("0.02", "0.02, \"hazard\": 0.03", "portfolio.names[0].hazard", "second time")]
    [InlineData("\"hazard\": 0.02", "\"hazards\": []", "portfolio.names[0].hazards", "empty")]
    [InlineData(
        "\"hazard\": 0.02",
        """ "hazards": [{"years": 1, "hazard": 0}, {"years": 1, "hazard": 1}] """,
        "portfolio.names[0].hazards[1].years",
        "second time"
    )]
    public void A_bad_credit(string original, string replacement, string path, string cause) =>
        AssertEditIsRefused(original, replacement, path, cause);

    // A rate from 0 to 1 with mean 0.4 has a standard deviation of at most √(0.4 × 0.6) = 0.4899.
    [Theory]
    [InlineData("40", "portfolio.names[0].recovery", "from 0 to 1")]
    [InlineData(
        """{"type": "beta", "mean": 0.4, "standardDeviation": 0.6}""",
        "portfolio.names[0].recovery.standardDeviation",
        "below 0.48"
    )]
    [InlineData(
        """{"type": "discrete", "outcomes": [{"rate": 0.2, "probability": 0.5}]}""",
        "portfolio.names[0].recovery.outcomes",
        "sum of 1"
    )]
    public void A_bad_recovery(string recovery, string path, string cause) =>
        AssertEditIsRefused("0.4", recovery, path, cause);

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "version", "1, the version")]
    [InlineData("{ \"rate\": 0.03 }", "0.03", "discount", "an object")]
    [InlineData("{ \"rate\": 0.03 }", "{}", "discount", "one of rate")]
    [InlineData("\"years\": 5", "\"years\": 1e9", "schedule.years", "100")]
    [InlineData("\"years\": 5", "\"years\": 100, \"paymentsPerYear\": 365", "schedule", "at most 4000")]
    public void A_bad_version_discount_or_schedule(string original, string replacement, string path, string cause) =>
        AssertEditIsRefused(original, replacement, path, cause);

    [Theory]
    [InlineData("\"attach\": 0", "\"attach\": 0.2", "products[0].detach", "above attach")]
    [InlineData(
        "\"tranche\", \"attach\": 0, \"detach\": 0.1",
        "\"nthToDefault\", \"rank\": 11",
        "products[0].rank",
        "number of names, 10"
    )]
    public void A_bad_product(string original, string replacement, string path, string cause) =>
        AssertEditIsRefused(original, replacement, path, cause);

    [Theory]
    [InlineData("1.5", "from 0 to 1")]
    [InlineData("1e999", "finite")]
    [InlineData("\"NaN\"", "finite")]
    [InlineData("null", "null")]
    public void A_bad_correlation(string correlation, string cause) =>
        AssertEditIsRefused("0.3", correlation, "model.correlation", cause);

    [Theory]
    [InlineData("\"type\": \"gaussian\",", "model.type", "one of gaussian")]
    [InlineData("\"model\": { \"type\": \"gaussian\", \"correlation\": 0.3 },", "model", "a model")]
    public void A_missing_model_or_type(string removed, string path, string cause) =>
        AssertEditIsRefused(removed, "", path, cause);

    [Theory]
    [InlineData("""{ "type": "doubleT", "correlation": 0.3, "commonDegrees": 2 }""", "model.commonDegrees", "above 2")]
    [InlineData(
        """{ "type": "marshallOlkin", "commonHazard": 0.03 }""",
        "model.commonHazard",
        "lowest hazard of any name, which is 0.02"
    )]
    [InlineData(
        """{ "type": "sector", "interSector": 0.3, "intraSector": 0.2 }""",
        "model.intraSector",
        "from interSector, 0.3, to 1"
    )]
    [InlineData(
        """{ "type": "sector", "interSector": 0.2, "intraSector": 0.3 }""",
        "portfolio.names[0].sector",
        "a sector for every name"
    )]
    [InlineData(
        """{ "type": "nig", "correlation": 0.3, "alpha": 1, "beta": -1 }""",
        "model.beta",
        "above -1 and below 1"
    )]
    [InlineData("""{ "type": "meixner", "correlation": 0.3, "alpha": 1, "beta": 4 }""", "model.beta", "below 3.14")]
    [InlineData("""{ "type": "clayton", "theta": -1 }""", "model.theta", "from 0")]
    public void A_model_outside_its_range(string model, string path, string cause) =>
        AssertEditIsRefused("""{ "type": "gaussian", "correlation": 0.3 }""", model, path, cause);

    [Fact]
    public void The_key_that_names_a_schema_is_no_fault()
    {
        var withSchema = SmallDeal.Json.Edit("\"version\"", "\"$schema\": \"deal.schema.json\", \"version\"");

        Assert.Equal(DealJson.Parse(SmallDeal.Json).Ok(), DealJson.Parse(withSchema).Ok());
    }

    [Fact]
    public void Faults_of_form_and_of_value_come_together()
    {
        var json = SmallDeal.Json.Edit("0.4", "4").Edit("years", "yaers").Edit("0.3 ", "\"x\" ").Edit("0.1 ", "-1 ");

        var faults = DealJson.Parse(json).Refused();

        Assert.Equal(
            ["model.correlation", "portfolio.names[0].recovery", "products[0].detach", "schedule.yaers"],
            faults.Select(fault => fault.Path).Order()
        );
    }

    private static void AssertEditIsRefused(string original, string replacement, string path, string cause) =>
        Refusal.AssertFromLibraryAndTool(SmallDeal.Json.Edit(original, replacement), path, cause);
}
