namespace Cdo.Regression;

/// <summary>
/// <c>cdo verify</c> compares, and can fail. Each test's pack expects one figure: the five-year loss of a pool at a
/// hazard of 2%, which is 0.6 (1 - exp(-0.1)) = 0.0570975.
/// </summary>
public class VerifyCommandTests
{
    [Theory]
    [InlineData(""" "reference": 0.0570975, "tolerance": 1e-6 """, "1 passed, 0 failed")]
    [InlineData(
        """ "reference": 0.0570975, "tolerance": 1e-6, "published": 9, "notReproduced": "a misprint" """,
        "not reproduced"
    )]
    public void A_figure_that_meets_its_reference_passes(string expectation, string shown) =>
        AssertVerifyGives(expectation, ExitStatus.Success, shown);

    [Theory]
    [InlineData(""" "reference": 0.06, "tolerance": 1e-6 """)]
    [InlineData(""" "published": 0.06, "publishedTolerance": 1e-6 """)]
    public void A_figure_that_misses_fails(string expectation) =>
        AssertVerifyGives(expectation, ExitStatus.NoAnswer, "FAILED");

    [Theory]
    [InlineData(""" "reference": 0.06 """, "cases[0].expect[0]")]
    [InlineData(""" "refrence": 0.06 """, "refrence")]
    public void An_expectation_that_could_not_fail_is_refused(string expectation, string shown) =>
        AssertVerifyGives(expectation, ExitStatus.BadInput, shown);

    private static void AssertVerifyGives(string expectation, int exitCode, string shown)
    {
        var wholePool = SmallDeal.Json.Edit("\"detach\": 0.1", "\"detach\": 1");
        var pack = $$"""
            { "cases": [{
              "command": "price",
              "deal": {{wholePool}},
              "expect": [{ "path": "results.0.expectedLoss", {{expectation}} }]
            }] }
            """;

        var run = CdoTool.RunOn(pack, "verify", "-");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(shown, run.Output + run.Error);
    }
}
