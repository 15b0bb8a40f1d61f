using System.Text;

namespace Cdo.Regression;

/// <summary>How <c>cdo price</c> and <c>cdo loss</c> read their arguments and input, and print their results.</summary>
public class PriceCommandTests
{
    /// <summary>The library's par spread of the second tranche, which is 3-7%.</summary>
    private static double MezzanineSpreadBp => Example.Index.Prices()[1].ParSpreadBp;

    [Fact]
    public void Json_shows_the_librarys_price_exactly()
    {
        var run = CdoTool.RunOn(Example.Index, "price", "-", "--format", "json");

        var mezzanine = run.Json.GetProperty("results")[1];
        Assert.Equal(MezzanineSpreadBp, mezzanine.GetProperty("parSpreadBp").GetDouble());
    }

    [Fact]
    public void Csv_shows_the_librarys_price_exactly()
    {
        var run = CdoTool.RunOn(Example.Index, "price", "-", "--format", "csv");

        var lines = run.Output.Split('\n');
        var headings = lines[0].Split(',');
        var mezzanine = lines[2].Split(',');
        Assert.Equal($"{MezzanineSpreadBp}", mezzanine[Array.IndexOf(headings, "parSpreadBp")]);
    }

    [Fact]
    public void The_table_shows_the_librarys_price_to_two_places()
    {
        var run = CdoTool.RunOn(Example.Index, "price", "-");

        Assert.Matches($"3-7% +{MezzanineSpreadBp:N2} ", run.Output);
    }

    [Fact]
    public void Loss_draws_the_binomial_of_independent_names()
    {
        // At a hazard of ln 2, each name is as likely as not to default within a year.
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(2, CreditCurve.Flat(Math.Log(2))),
            Model = new Gaussian(0),
        };

        var lines = CdoTool.RunOn(deal, "loss", "-", "--years", "1").Output.Split('\n');

        // The probabilities are 1/4, 1/2 and 1/4, and the longest bar has 40 blocks.
        var barLengths = lines.Where(line => line.Contains('█')).Select(line => line.Count('█'));
        Assert.Equal([20, 40, 20], barLengths);
        Assert.Matches("30.00% +50.0000% +75.0000%", lines[4]);
    }

    [Fact]
    public void Encodings_are_detected()
    {
        var json = SmallDeal.Json.Edit("\"attach\"", "\"id\": \"Société\", \"attach\"");
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];

        var plainRun = CdoTool.RunOn(json, "price", "-");

        Assert.Contains("Société", plainRun.Output);
        Assert.All(encodings, encoding =>
        {
            byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(json)];
            Assert.Equal(plainRun, CdoTool.RunOn(bytes, "price", "-"));
        });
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

        Assert.Equal(ExitStatus.BadInput, run.ExitCode);
        Assert.Equal("", run.Output);
        Assert.StartsWith("error: ", run.Error, StringComparison.Ordinal);
    }
}
