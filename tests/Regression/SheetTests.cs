using System.Text;
using MiniExcelLibs;

namespace Cdo.Regression;

/// <summary>Each form of a file gives the prices of its twin in plain JSON.</summary>
public sealed class SheetTests : IDisposable
{
    private const string Spreads =
        """{ "names": [{ "id": "Société, SA", "notional": 1500, "recovery": 0.4, "spreadBp": 120.5 }, { "id": "b", "notional": 3000, "recovery": 0.25, "spreadBp": 300 }] }""";
    private const string Clean = "Name,Notional,Recovery,Spread\n\"Société, SA\",1500,0.4,120.5\nb,3000,0.25,300\n";
    private const string FromFile = """{ "file": "in.csv" }""";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("Ticker;EAD;LGD;Spread (bp)\r\nx;1.500;0,6;120,5\r\nb;3.000,00;0,75;300\r\n")]
    [InlineData("OBLIGOR\t weight \tRECOVERY RATE\tspread\rx\t1 500\t40%\t120.5bp\rb\t3'000\t25 %\t3%")]
    [InlineData(
        "Our book, at close,,,,\n,,,,\n\nCompany,Notional (USD),Recovery %,Spread %,,\nx,\"1,500\",40,1.205,,\n\nb,\"$3,000.00\",25,3,,\n,,,,\n"
    )]
    [InlineData(
        "Name,Desk,Notional,recovery_rate,SpreadBp,Rating\n\"two\nlines \"\"x\"\"\",A,1.5e3,\"0,4\",\"120,5\",AAA\nb,B,3000,\"0,25\",300,NR\n"
    )]
    public void Layouts_and_numbers(string text) => Same(Deal(Spreads), Deal(FromFile), text);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Encodings(int page, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        void Save(string name, string text) =>
            File.WriteAllBytes(
                Path.Combine(scratch.FullName, name),
                [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]
            );
        Save("in.csv", Clean);
        Save("deal.json", Deal(FromFile));
        Assert.Equal(
            CdoTool.RunOn(Deal(Spreads), "risk", "-", "-f", "csv").Output,
            CdoTool.Run("risk", Path.Combine(scratch.FullName, "deal.json"), "-f", "csv").Output
        );
        Assert.Contains(
            "Société",
            CdoTool.Run("risk", Path.Combine(scratch.FullName, "deal.json"), "-f", "csv").Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_workbook()
    {
        object[][] rows =
        [
            ["Our book", null, null, null],
            [null, null, null, null],
            ["Name", "Notional", "Recovery", "Spread"],
            ["x", 1500, "40%", 120.5],
            ["b", "3,000.0", 0.25, 300],
        ];
        MiniExcel.SaveAs(
            Path.Combine(scratch.FullName, "in.xlsx"),
            rows.Select(row => row.Index().ToDictionary(cell => $"{cell.Index}", cell => cell.Item)).ToList(),
            printHeader: false
        );
        Same(Deal(Spreads), Deal("""{ "file": "in.xlsx" }"""), "");
    }

    [Theory]
    [InlineData(
        "Name,3 Yr,Spread5y\na,100,120\nb,N/A,90",
        """ "spreads": [{ "tenor": "3Y", "spreadBp": 100 }, { "tenor": "5Y", "spreadBp": 120 }] }, { "spreads": [{ "tenor": "5Y", "spreadBp": 90 }] """
    )]
    [InlineData(
        "PD,Hazard,Rating\n2%,,\n,0.03,\n,,BB",
        """ "defaultProbability": 0.02 }, { "hazard": 0.03 }, { "rating": "BB" """
    )]
    [InlineData(
        "PD 5Y,Count,Defaulted\n0.1,3,no\n,1,yes",
        """ "defaultProbability": 0.1, "horizonYears": 5, "count": 3 }, { "defaulted": true """
    )]
    public void Credits(string text, string twin) =>
        Same(Deal($$"""{ "names": [{ {{twin}} }] }"""), Deal(FromFile), text);

    [Fact]
    public void Mapped_columns_and_units_in_the_deal() =>
        Same(
            Deal(Spreads),
            Deal(
                """{ "file": "in.csv", "decimal": ",", "columns": { "size": "notional", "S": "spread fraction", "PD": "ignore" }, } /* a comment */""",
                """{ "rate": "300bp" }""",
                """{ "type": "gaussian", "correlation": "30%" }"""
            ),
            "Size;Recovery;S;PD\n1.500;40%;0,01205;1\n3.000;25%;0,03;1"
        );

    [Theory]
    [InlineData(
        "Tenor;Zero rate %\n1 Yr;2,5\n5Y;3",
        """{ "zeroRates": [{ "tenor": "1Y", "rate": 0.025 }, { "tenor": "5Y", "rate": 0.03 }] }"""
    )]
    [InlineData(
        "Term,Swap rate\n2Y,2.5%\n5Y,3%",
        """{ "swapRates": [{ "tenor": "2Y", "rate": 0.025 }, { "tenor": "5Y", "rate": 0.03 }] }"""
    )]
    [InlineData("Date,DF\n04/03/2026,0.97\n20/03/2031,0.8", null)]
    [InlineData("Date,DF\n3/4/2026,0.97\n3/20/2031,0.8", null)]
    [InlineData("Date,Discount Factor\n04-MAR-26,0.97\n\"Mar 20, 2031\",0.8", null)]
    [InlineData("date;df\n4.3.2026;0,97\n20310320;0,8", null)]
    public void Curves(string text, string? twin)
    {
        static string Dated(string discount) =>
            Deal(Spreads, discount)
                .Replace(
                    """{ "years": 5 }""",
                    """{ "tenor": "5Y" }, "valuationDate": "2025-02-10" """,
                    StringComparison.Ordinal
                );
        Same(
            Dated(
                twin
                    ?? """{ "discountFactors": [{ "date": "2026-03-04", "value": 0.97 }, { "date": "2031-03-20", "value": 0.8 }] }"""
            ),
            Dated(FromFile),
            text
        );
    }

    [Theory]
    [InlineData("1,0.1,0.5\n0.1,1,0.3\n0.5,0.3,1")]
    [InlineData("Correlations\n;c;a;b\nb;30%;0,1;1\nc;1;0,5;0,3\na;0,5;1;0,1")]
    public void Matrices(string text)
    {
        static string With(string keys) =>
            Deal(
                """{ "names": [{ "id": "a", "hazard": 0.02 }, { "id": "b", "hazard": 0.05 }, { "id": "c", "hazard": 0.1 }] }""",
                model: $$"""{ "type": "correlationMatrix", {{keys}} }, "method": { "type": "monteCarlo", "paths": 1000 }"""
            );
        Same(
            With("\"correlations\": [[1, 0.1, 0.5], [0.1, 1, 0.3], [0.5, 0.3, 1]]"),
            With("\"file\": \"in.csv\""),
            text
        );
    }

    [Fact]
    public void A_history_of_quotes()
    {
        static string Study(string days) =>
            $$"""{ "discount": { "rate": 0.04 }, "schedule": { "tenor": "5Y" }, "models": [{ "type": "gaussian", "correlation": 0.3 }], "days": {{days}} }""";
        Same(
            Study(
                """[{ "valuationDate": "2008-01-11", "indexSpreadBp": 45, "tranches": [{ "attach": 0, "detach": 0.03, "upfront": 0.28, "runningBp": 500 }, { "attach": 0.03, "detach": 0.06, "runningBp": 155 }] }]"""
            ),
            Study(FromFile),
            "Date,Index,3-6%,0-3% upfront % + 500bp\n2008/1/11,45,155,28",
            "compare"
        );
    }

    [Fact]
    public void The_quick_start_is_a_deal_and_says_how_it_read_the_file()
    {
        var run = CdoTool.Run(
            "price",
            scratch.WriteFile("in.csv", "Name,Notional,Recovery,Spread,Desk\na,1500,0.4,120.5,x\na,3000,0.25,300,y"),
            "--tranches",
            "0,30",
            "--correlation",
            "0.3",
            "--rate",
            "3%",
            "-f",
            "json"
        );
        Assert.Equal(CdoTool.RunOn(Deal(Spreads), "price", "-", "-f", "json").Output, run.Output);
        Assert.Contains("Spread as spread. Unused: Desk", run.Error, StringComparison.Ordinal);
        Assert.Contains("repeated names are priced as separate obligors: a", run.Error, StringComparison.Ordinal);
    }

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
    public void What_is_in_doubt_is_refused_with_its_place(string text, string expected)
    {
        var run = CdoTool.Run("price", scratch.WriteFile("in.csv", text), "--correlation", "0.3");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Dates_that_could_be_swapped_are_refused()
    {
        scratch.WriteFile("in.csv", "Date,DF\n04/03/2026,0.97");
        Assert.Contains(
            "in.csv, row 2, column \"Date\": found 04/03/2026, whose day and month could be swapped",
            CdoTool.Run("price", scratch.WriteFile("deal.json", Deal(Spreads, FromFile))).Error,
            StringComparison.Ordinal
        );
    }

    private static string Deal(
        string portfolio,
        string discount = """{ "rate": 0.03 }""",
        string model = """{ "type": "gaussian", "correlation": 0.3 }"""
    ) =>
        $$"""{ "portfolio": {{portfolio}}, "discount": {{discount}}, "schedule": { "years": 5 }, "model": {{model}}, "products": [{ "type": "tranche", "attach": 0, "detach": 0.3 }] }""";

    private void Same(string twin, string deal, string sheet, string command = "price")
    {
        scratch.WriteFile("in.csv", sheet);
        var (expected, actual) = (
            CdoTool.RunOn(twin, command, "-", "-f", "json"),
            CdoTool.Run(command, scratch.WriteFile("deal.json", deal), "-f", "json")
        );
        Assert.True(expected.ExitCode == 0 && actual.ExitCode == 0, expected.Error + actual.Error);
        Assert.Equal(expected.Output, actual.Output);
    }
}
