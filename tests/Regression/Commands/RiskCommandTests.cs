namespace Cdo.Regression;

/// <summary>What <c>cdo risk</c> shows, in a table and in CSV.</summary>
public class RiskCommandTests
{
    /// <summary>A CDS on twelve names, from name1 with a notional of 1 to name12 with 12.</summary>
    private static readonly Deal TwelveNames = Example.Index with
    {
        Portfolio = new([.. Enumerable.Range(1, 12).Select(CreateName)]),
        Products = [new Cds()],
    };

    [Fact]
    public void The_table_shows_the_ten_largest_names_from_the_largest_down()
    {
        var table = CdoTool.RunOn(TwelveNames, "risk", "-").Output;

        Assert.Matches("(?s)name12 .*name11 .*name3 ", table);
        Assert.DoesNotContain("name2 ", table);
    }

    [Fact]
    public void Csv_has_every_name_and_only_the_measures_asked_for()
    {
        const string Arguments = "risk - --format csv --measures cs01,cs01ByTenor,contributions --pair name1,3";
        var smallestCs01 = TwelveNames.Risk().Ok().Results[0].Cs01[0];

        var csv = CdoTool.RunOn(TwelveNames, Arguments.Split(' ')).Output;

        Assert.Contains($"\nCDS,cs01,0,name1,,{smallestCs01}\n", csv);
        Assert.Matches(
            "(?s)CDS,cs01ByTenor,11,name12,maturity,.*pairCorrelationDelta.*pool,shortfallContributions,11",
            csv
        );
        Assert.DoesNotContain("hazardDeltas", csv);
    }

    [Theory]
    [InlineData("--measures", "vega")]
    [InlineData("--pair", "0,0")]
    [InlineData("--pair", "0,nobody")]
    [InlineData("--confidence", "95")]
    public void A_bad_option_exits_2(string option, string value)
    {
        var run = CdoTool.RunOn(TwelveNames, "risk", "-", option, value);

        Assert.Equal(ExitStatus.BadInput, run.ExitCode);
    }

    private static Obligor CreateName(int size) =>
        new()
        {
            Id = $"name{size}",
            Notional = size,
            Credit = new ParSpread(100),
        };
}
