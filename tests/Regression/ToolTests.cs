using System.Text;

namespace Cdo.Regression;

public class ToolTests
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Path.Combine(Example.Root, "examples"), "*.json").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_runs_the_command_in_its_first_line(string name)
    {
        var path = Path.Combine(Example.Root, "examples", name);
        var command = File.ReadLines(path).First().Split("cdo ")[1].Split(' ')[0];
        foreach (
            var run in ((string[])["table", "json", "csv"]).Select(format =>
                CdoTool.Run(command, path, "--format", format)
            )
        )
        {
            Assert.Equal(0, run.ExitCode);
            Assert.DoesNotContain("error:", run.Error, StringComparison.Ordinal);
            Assert.True(run.Output.Count('\n') >= 2);
        }
    }

    [Fact]
    public void The_three_formats_show_the_librarys_price()
    {
        var spread = Example.Index.Prices()[1].ParSpreadBp;
        Assert.Equal(
            spread,
            CdoTool
                .RunOn(Example.Index, "price", "-", "--format", "json")
                .Json.GetProperty("results")[1]
                .GetProperty("parSpreadBp")
                .GetDouble()
        );
        var csv = CdoTool.RunOn(Example.Index, "price", "-", "--format", "csv").Output.Split('\n');
        Assert.Equal($"{spread}", csv[2].Split(',')[Array.IndexOf(csv[0].Split(','), "parSpreadBp")]);
        Assert.Matches($"3-7% +{spread:N2} ", CdoTool.RunOn(Example.Index, "price", "-").Output);
    }

    [Fact]
    public void Loss_draws_the_binomial_of_independent_names()
    {
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(2, CreditCurve.Flat(Math.Log(2))),
            Model = new Gaussian(0),
        };
        var lines = CdoTool.RunOn(deal, "loss", "-", "--years", "1").Output.Split('\n');
        Assert.Equal(
            [20, 40, 20],
            lines.Where(line => line.Contains('█', StringComparison.Ordinal)).Select(line => line.Count('█'))
        );
        Assert.Matches("30.00% +50.0000% +75.0000%", lines[4]);
    }

    [Fact]
    public void A_label_stays_text()
    {
        var deal = Example.Index with { Products = [new Cds { Id = "=1+1,\"[red]\u001b[2J" }] };
        Assert.Contains("=1+1,\"[red]\\u001b[2J", CdoTool.RunOn(deal, "price", "-").Output, StringComparison.Ordinal);
        Assert.Contains(
            "\n\"'=1+1,\"\"[red]\\u001b[2J\",",
            CdoTool.RunOn(deal, "price", "-", "-f", "csv").Output,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain('\u001b', CdoTool.RunOn("{\"\\u001b[2J\": 1}", "price", "-").Error);
    }

    [Fact]
    public void Encodings_are_detected()
    {
        var text = BadInputTests.Good.Replace(
            "\"attach\"",
            "\"id\": \"Société\", \"attach\"",
            StringComparison.Ordinal
        );
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        Assert.Contains("Société", CdoTool.RunOn(text, "price", "-").Output, StringComparison.Ordinal);
        Assert.All(encodings, encoding =>
            Assert.Equal(
                CdoTool.RunOn(text, "price", "-"),
                CdoTool.RunOn([.. encoding.Preamble, .. encoding.GetBytes(text)], "price", "-")
            )
        );
    }

    [Theory]
    [InlineData("\"reference\": 0.0570975, \"tolerance\": 1e-6", 0, "1 passed, 0 failed")]
    [InlineData("\"reference\": 0.06, \"tolerance\": 1e-6", 1, "FAILED")]
    [InlineData("\"published\": 0.06, \"publishedTolerance\": 1e-6", 1, "FAILED")]
    [InlineData(
        "\"reference\": 0.0570975, \"tolerance\": 1e-6, \"published\": 9, \"notReproduced\": \"a misprint\"",
        0,
        "not reproduced"
    )]
    [InlineData("\"reference\": 0.06", 2, "cases[0].expect[0]")]
    [InlineData("\"refrence\": 0.06", 2, "refrence")]
    public void Verify_compares_and_can_fail(string expectation, int exit, string shown)
    {
        // 0.6 (1 - exp(-0.1)) = 0.0570975.
        var deal = BadInputTests.Good.Replace("0.1 ", "1 ", StringComparison.Ordinal);
        var run = CdoTool.RunOn(
            $$"""{"cases": [{"command": "price", "deal": {{deal}}, "expect": [{"path": "results.0.expectedLoss", {{expectation}}}]}]}""",
            "verify",
            "-"
        );
        Assert.Equal(exit, run.ExitCode);
        Assert.Contains(shown, run.Output + run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("price")]
    [InlineData("price no-such-file.json")]
    [InlineData("price .")]
    [InlineData("price - --format xml")]
    [InlineData("loss - --years soon")]
    [InlineData("prize")]
    public void Bad_arguments_exit_2(string arguments)
    {
        var run = CdoTool.Run(arguments.Split(' '));
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith("error: ", run.Error, StringComparison.Ordinal);
    }
}
