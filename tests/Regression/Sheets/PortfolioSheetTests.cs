using System.Text;
using MiniExcelLibs;
using static Cdo.Regression.SheetDeals;

namespace Cdo.Regression;

/// <summary>Each form of a sheet of names gives the prices of its twin in plain JSON.</summary>
public class PortfolioSheetTests
{
    private const string PlainSheet =
        "Name,Notional,Recovery,Spread\n\"Société, SA\",1500,0.4,120.5\nb,3000,0.25,300\n";

    private const string SemicolonsAndDecimalCommas =
        "Ticker;EAD;LGD;Spread (bp)\r\nx;1.500;0,6;120,5\r\nb;3.000,00;0,75;300\r\n";

    private const string TabsAndUnitsInCells =
        "OBLIGOR\t weight \tRECOVERY RATE\tspread\rx\t1 500\t40%\t120.5bp\rb\t3'000\t25 %\t3%";

    private const string TitleBlanksAndUnitsInHeadings = """
        Our book, at close,,,,
        ,,,,

        Company,Notional (USD),Recovery %,Spread %,,
        x,"1,500",40,1.205,,

        b,"$3,000.00",25,3,,
        ,,,,

        """;

    private const string QuotedCellsAndSpareColumns = """"
        Name,Desk,Notional,recovery_rate,SpreadBp,Rating
        "two
        lines ""x""",A,1.5e3,"0,4","120,5",AAA
        b,B,3000,"0,25",300,NR

        """";

    private const int Utf8 = 65001;
    private const int Utf16LittleEndian = 1200;
    private const int Utf16BigEndian = 1201;
    private const int Windows1252 = 1252;

    [Theory]
    [InlineData(PlainSheet)]
    [InlineData(SemicolonsAndDecimalCommas)]
    [InlineData(TabsAndUnitsInCells)]
    [InlineData(TitleBlanksAndUnitsInHeadings)]
    [InlineData(QuotedCellsAndSpareColumns)]
    public void Layouts_and_numbers(string sheet) =>
        AssertMatchesTwin(WriteDeal(FromSheet), sheet, twin: WriteDeal(TwoNames));

    [Theory]
    [InlineData(Utf8, true)]
    [InlineData(Utf16LittleEndian, true)]
    [InlineData(Utf16LittleEndian, false)]
    [InlineData(Utf16BigEndian, true)]
    [InlineData(Windows1252, false)]
    public void Encodings(int codePage, bool hasByteOrderMark)
    {
        using var scratch = new ScratchFolder();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var mark = hasByteOrderMark ? encoding.GetPreamble() : [];
        var dealPath = scratch.PathTo("deal.json");
        File.WriteAllBytes(scratch.PathTo(SheetName), [.. mark, .. encoding.GetBytes(PlainSheet)]);
        File.WriteAllBytes(dealPath, [.. mark, .. encoding.GetBytes(WriteDeal(FromSheet))]);

        // Risk prints the names, which a price does not.
        var run = CdoTool.Run("risk", dealPath, "-f", "csv");

        var twinRun = CdoTool.RunOn(WriteDeal(TwoNames), "risk", "-", "-f", "csv");
        Assert.Equal(twinRun.Output, run.Output);
        Assert.Contains("Société", run.Output);
    }

    [Fact]
    public void A_workbook()
    {
        using var scratch = new ScratchFolder();
        object[][] rows =
        [
            ["Our book", null, null, null],
            [null, null, null, null],
            ["Name", "Notional", "Recovery", "Spread"],
            ["x", 1500, "40%", 120.5],
            ["b", "3,000.0", 0.25, 300],
        ];
        var cellsByColumn = rows.Select(row => row.Index().ToDictionary(cell => $"{cell.Index}", cell => cell.Item));
        MiniExcel.SaveAs(scratch.PathTo("in.xlsx"), cellsByColumn.ToList(), printHeader: false);
        var dealPath = scratch.WriteFile("deal.json", WriteDeal("""{ "file": "in.xlsx" }"""));

        AssertFileMatchesTwin(dealPath, twin: WriteDeal(TwoNames));
    }

    [Theory]
    [InlineData(
        "Name,3 Yr,Spread5y\na,100,120\nb,N/A,90",
        """
            [{ "spreads": [{ "tenor": "3Y", "spreadBp": 100 }, { "tenor": "5Y", "spreadBp": 120 }] },
             { "spreads": [{ "tenor": "5Y", "spreadBp": 90 }] }]
            """
    )]
    [InlineData(
        "PD,Hazard,Rating\n2%,,\n,0.03,\n,,BB",
        """[{ "defaultProbability": 0.02 }, { "hazard": 0.03 }, { "rating": "BB" }]"""
    )]
    [InlineData(
        "PD 5Y,Count,Defaulted\n0.1,3,no\n,1,yes",
        """[{ "defaultProbability": 0.1, "horizonYears": 5, "count": 3 }, { "defaulted": true }]"""
    )]
    public void Credits(string sheet, string names) =>
        AssertMatchesTwin(WriteDeal(FromSheet), sheet, twin: WriteDeal($$"""{ "names": {{names}} }"""));

    [Fact]
    public void Mapped_columns_and_units_in_the_deal()
    {
        const string Sheet = "Size;Recovery;S;PD\n1.500;40%;0,01205;1\n3.000;25%;0,03;1";
        const string MappedPortfolio = """
            {
              "file": "in.csv",
              "decimal": ",",
              "columns": { "size": "notional", "S": "spread fraction", "PD": "ignore" },
            } /* a comment */
            """;
        var deal = WriteDeal(
            MappedPortfolio,
            discount: """{ "rate": "300bp" }""",
            model: """{ "type": "gaussian", "correlation": "30%" }"""
        );

        AssertMatchesTwin(deal, Sheet, twin: WriteDeal(TwoNames));
    }

    [Fact]
    public void The_quick_start_is_a_deal_and_says_how_it_read_the_file()
    {
        const string Sheet = "Name,Notional,Recovery,Spread,Desk\na,1500,0.4,120.5,x\na,3000,0.25,300,y";
        using var scratch = new ScratchFolder();
        var path = scratch.WriteFile(SheetName, Sheet);

        var run = CdoTool.Run(
            "price",
            path,
            "--tranches",
            "0,30",
            "--correlation",
            "0.3",
            "--rate",
            "3%",
            "-f",
            "json"
        );

        var twinRun = CdoTool.RunOn(WriteDeal(TwoNames), "price", "-", "-f", "json");
        Assert.Equal(twinRun.Output, run.Output);
        Assert.Contains("Spread as spread. Unused: Desk", run.Error);
        Assert.Contains("repeated names are priced as separate obligors: a", run.Error);
    }
}
