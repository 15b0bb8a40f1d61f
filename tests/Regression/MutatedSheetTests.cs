using System.Text;

namespace Cdo.Regression;

public class MutatedSheetTests
{
    private static readonly string[] Junk =
    [
        "",
        ",",
        ";",
        "\"",
        "\n",
        "%",
        "-",
        ".",
        "e999",
        "bp",
        "5Y",
        "0",
        "N/A",
        "\t",
        "\0",
        "Date",
        "1,5",
        "é",
        "999999",
        "e-300",
    ];

    /// <summary>Whatever is done to a sheet, the tool gives finite prices or an error.</summary>
    [Theory]
    [InlineData("portfolio", "Name,Notional,LGD,3Y,5Y,PD\na,1500,0.6,100,120,\nb,3000,60%,,,2%")]
    [InlineData("discount", "Tenor;Zero rate %\n1Y;2,5\n5Y;3")]
    [InlineData("discount", "Date,DF\n20/3/2026,0.97\n20-MAR-31,0.8")]
    [InlineData("model", ",a,b\na,1,0.3\nb,0.3,1")]
    public void A_damaged_sheet_never_throws(string part, string sheet)
    {
        using var scratch = new ScratchFolder();
        string Or(string key, string plain) => key == part ? "\"file\": \"in.csv\"" : plain;
        var deal = scratch.WriteFile(
            "deal.json",
            $$"""
            { "valuationDate": "2025-02-10", "schedule": { "tenor": "1Y" }, "method": { "type": "monteCarlo", "paths": 100 }, "products": [{ "type": "nthToDefault", "rank": 1 }],
              "portfolio": { {{Or(
                "portfolio",
                """ "names": [{ "id": "a", "hazard": 0.1 }, { "id": "b", "hazard": 0.2 }] """
            )}} },
              "discount": { {{Or("discount", "\"rate\": 0.03")}} },
              "model": { "type": "correlationMatrix", {{Or("model", "\"correlations\": [[1, 0.3], [0.3, 1]]")}} } }
            """
        );
        var random = new Random(1);
        var runs = Enumerable
            .Range(0, 600)
            .Select(k =>
            {
                scratch.WriteFile("in.csv", k == 0 ? sheet : Damage(sheet, random));
                return CdoTool.Run("price", deal, "-f", "json");
            })
            .ToArray();

        Judge(runs);
    }

    [Theory]
    [InlineData(
        "Ticker;EAD (EUR);Recovery %;Spread bp;Sector;Count\r\nA;1.500,5;40;120;oil;2\r\nB;3000;25,5;80;banks;1\r\n"
    )]
    [InlineData(
        "Book of loans\n\nObligor\tWeight\tPD 5Y\tRating\tLoading\tDefaulted\n\"a, plc\"\t0.25\t4%\t\t0.5\tno\nb\t0.5\t\tBB\t\tno\nc\t0.25\t\tB\t\tyes"
    )]
    [InlineData("Name,6M,1Y,5Y,Recovery\na,40,55,120,0.4\nb,N/A,300,280,0.25\n")]
    public void A_damaged_portfolio_gives_finite_prices_or_an_error(string sheet)
    {
        var random = new Random(2);
        Judge([
            .. Enumerable
                .Range(0, 1500)
                .Select(k =>
                    Price(
                        k == 0 ? Encoding.UTF8.GetBytes(sheet)
                        : k % 5 == 0 ? Damage(Encoding.UTF8.GetBytes(sheet), random)
                        : Encoding.UTF8.GetBytes(Damage(sheet, random))
                    )
                ),
        ]);
    }

    [Fact]
    public void A_damaged_workbook_gives_finite_prices_or_an_error()
    {
        using var book = new MemoryStream();
        MiniExcelLibs.MiniExcel.SaveAs(
            book,
            new[]
            {
                new
                {
                    Name = "a",
                    Notional = 2.0,
                    Spread = 120.0,
                },
                new
                {
                    Name = "b",
                    Notional = 1.0,
                    Spread = 300.0,
                },
            }
        );
        var random = new Random(3);
        Judge([
            .. Enumerable.Range(0, 300).Select(k => Price(k == 0 ? book.ToArray() : Damage(book.ToArray(), random))),
        ]);
    }

    private static ToolRun Price(byte[] sheet) =>
        CdoTool.RunOn(
            sheet,
            "price",
            "-",
            "--correlation",
            "0.3",
            "--maturity",
            "0.5",
            "--tranches",
            "0,50",
            "--threads",
            "1",
            "--work-budget",
            "1e7",
            "-f",
            "json"
        );

    private static string Damage(string text, Random random) =>
        Enumerable
            .Range(0, random.Next(1, 3))
            .Aggregate(text, (sofar, _) =>
                random.Next(sofar.Length) is var at
                    ? sofar[..at]
                        + Junk[random.Next(Junk.Length)]
                        + sofar[Math.Min(sofar.Length, at + random.Next(4))..]
                    : sofar
            );

    private static byte[] Damage(byte[] bytes, Random random)
    {
        bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return random.Next(4) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    /// <summary>The first run is on the whole file. Mutants that were all refused would prove nothing.</summary>
    private static void Judge(ToolRun[] runs)
    {
        Assert.Equal(0, runs[0].ExitCode);
        Assert.InRange(runs.Count(run => run.ExitCode == 0), runs.Length / 50, runs.Length - 1);
        Assert.All(runs, run =>
            Assert.True(
                run.ExitCode == 0
                    ? double.IsFinite(run.Json.GetProperty("results")[0].GetProperty("parSpreadBp").GetDouble())
                    : run.Error.Contains("error: ", StringComparison.Ordinal)
                        && !run.Error.Contains("a finite number", StringComparison.Ordinal),
                run.Error
            )
        );
    }
}
