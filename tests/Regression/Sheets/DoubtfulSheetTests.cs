using static Cdo.Regression.SheetDeals;

namespace Cdo.Regression;

/// <summary>The tool guesses nothing about a sheet: what is in doubt is refused, with its row and column.</summary>
public sealed class DoubtfulSheetTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Name,Spread\na,0.012\nb,0.03", "row 2, column \"Spread\": found numbers whose unit is in doubt")]
    [InlineData("Name,Spread\na,1.2%\nb,3", "row 3, column \"Spread\": found numbers whose unit is in doubt")]
    [InlineData("Spread,Recovery\n120,40", "column \"Recovery\": found numbers whose unit is in doubt")]
    [InlineData("Spread;Notional\n120;1,500", "row 2, column \"Notional\": found 1,500, which may be 1500 or 1.5")]
    [InlineData("Spread,Notional\n120,1,500", "row 2: found 3 cells under 2 headings")]
    [InlineData("Spread,Hazard\n120,0.02", "row 2: found both \"Hazard\" and \"Spread\"")]
    [InlineData("Spread,EAD,Notional\n120,1,2", "found both \"EAD\" and \"Notional\"")]
    [InlineData("Title\n\nSpread,Recovery\n120,0.4\n90,", "row 5, column \"Recovery\": found an empty cell")]
    [InlineData("Spread,Notional\n120,1\n\n90,-2", "row 4, column \"Notional\"")]
    [InlineData("Name,Notional,Spread\na,1,100\nb,2,100\nTotal,3,100", "row 4: found a row of totals")]
    [InlineData("Name,Spread\n\"a,120", "a quote that is never closed")]
    [InlineData("Foo,Bar\n1,2", "no known heading")]
    [InlineData("", "no rows of data")]
    [InlineData("PK\u0003\u0004 and no more", "a workbook that cannot be read")]
    public void What_is_in_doubt_is_refused_with_its_place(string sheet, string message)
    {
        var path = scratch.WriteFile(SheetName, sheet);

        var run = CdoTool.Run("price", path, "--correlation", "0.3");

        Assert.Equal(ExitStatus.BadInput, run.ExitCode);
        Assert.Equal("", run.Output);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Dates_that_could_be_swapped_are_refused()
    {
        scratch.WriteFile(SheetName, "Date,DF\n04/03/2026,0.97");
        var dealPath = scratch.WriteFile("deal.json", WriteDeal(TwoNames, discount: FromSheet));

        var run = CdoTool.Run("price", dealPath);

        Assert.Contains(
            "in.csv, row 2, column \"Date\": found 04/03/2026, whose day and month could be swapped",
            run.Error
        );
    }
}
