using System.Text;
using System.Text.Json.Nodes;
using MiniExcelLibs;

namespace Cdo.Regression;

/// <summary>Whatever is done to a sheet, the tool gives finite prices or an error.</summary>
public class MutatedSheetTests
{
    /// <summary>A deal of which each test replaces one part by a sheet.</summary>
    private const string Basket = """
        {
          "valuationDate": "2025-02-10",
          "schedule": { "tenor": "1Y" },
          "method": { "type": "monteCarlo", "paths": 100 },
          "products": [{ "type": "nthToDefault", "rank": 1 }],
          "portfolio": { "names": [{ "id": "a", "hazard": 0.1 }, { "id": "b", "hazard": 0.2 }] },
          "discount": { "rate": 0.03 },
          "model": { "type": "correlationMatrix", "correlations": [[1, 0.3], [0.3, 1]] }
        }
        """;

    /// <summary>Prices a sheet of names on standard input as one short tranche, to keep each run quick.</summary>
    private static readonly string[] PriceSheetArguments =
        "price - --correlation 0.3 --maturity 0.5 --tranches 0,50 --threads 1 --work-budget 1e7 -f json".Split(' ');

    [Theory]
    [InlineData("portfolio", "names", "Name,Notional,LGD,3Y,5Y,PD\na,1500,0.6,100,120,\nb,3000,60%,,,2%")]
    [InlineData("discount", "rate", "Tenor;Zero rate %\n1Y;2,5\n5Y;3")]
    [InlineData("discount", "rate", "Date,DF\n20/3/2026,0.97\n20-MAR-31,0.8")]
    [InlineData("model", "correlations", ",a,b\na,1,0.3\nb,0.3,1")]
    public void A_damaged_sheet_in_a_deal_gives_finite_prices_or_an_error(string part, string replacedKey, string sheet)
    {
        using var scratch = new ScratchFolder();
        var deal = JsonNode.Parse(Basket);
        deal[part].AsObject().Remove(replacedKey);
        deal[part]["file"] = "in.csv";
        var dealPath = scratch.WriteFile("deal.json", deal.ToJsonString());
        ToolRun PriceDealWith(string text)
        {
            scratch.WriteFile("in.csv", text);
            return CdoTool.Run("price", dealPath, "-f", "json");
        }

        var mutator = new SheetMutator(seed: 1);
        List<ToolRun> runs = [PriceDealWith(sheet)];
        while (runs.Count < 600)
            runs.Add(PriceDealWith(mutator.DamageText(sheet)));

        AssertFiniteOrExplained(runs);
    }

    [Theory]
    [InlineData(
        "Ticker;EAD (EUR);Recovery %;Spread bp;Sector;Count\r\nA;1.500,5;40;120;oil;2\r\nB;3000;25,5;80;banks;1\r\n"
    )]
    [InlineData(
        "Book of loans\n\n"
            + "Obligor\tWeight\tPD 5Y\tRating\tLoading\tDefaulted\n"
            + "\"a, plc\"\t0.25\t4%\t\t0.5\tno\n"
            + "b\t0.5\t\tBB\t\tno\n"
            + "c\t0.25\t\tB\t\tyes"
    )]
    [InlineData("Name,6M,1Y,5Y,Recovery\na,40,55,120,0.4\nb,N/A,300,280,0.25\n")]
    public void A_damaged_portfolio_gives_finite_prices_or_an_error(string sheet)
    {
        var bytes = Encoding.UTF8.GetBytes(sheet);
        var mutator = new SheetMutator(seed: 2);

        List<ToolRun> runs = [PriceSheet(bytes)];
        while (runs.Count < 1500)
        {
            // Every fifth is damaged as bytes, which can break its encoding.
            var damaged =
                runs.Count % 5 == 0 ? mutator.DamageBytes(bytes) : Encoding.UTF8.GetBytes(mutator.DamageText(sheet));
            runs.Add(PriceSheet(damaged));
        }

        AssertFiniteOrExplained(runs);
    }

    [Fact]
    public void A_damaged_workbook_gives_finite_prices_or_an_error()
    {
        var workbook = CreateWorkbook();
        var mutator = new SheetMutator(seed: 3);

        List<ToolRun> runs = [PriceSheet(workbook)];
        while (runs.Count < 300)
            runs.Add(PriceSheet(mutator.DamageBytes(workbook)));

        AssertFiniteOrExplained(runs);
    }

    private static byte[] CreateWorkbook()
    {
        var rows = new[]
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
        };
        using var stream = new MemoryStream();
        stream.SaveAs(rows);
        return stream.ToArray();
    }

    private static ToolRun PriceSheet(byte[] sheet) => CdoTool.RunOn(sheet, PriceSheetArguments);

    /// <summary>The first run is on the undamaged file.</summary>
    private static void AssertFiniteOrExplained(List<ToolRun> runs)
    {
        Assert.Equal(ExitStatus.Success, runs[0].ExitCode);

        // Mutants that were all refused, or all accepted, would prove nothing.
        var priced = runs.Where(run => run.ExitCode == ExitStatus.Success).ToArray();
        var refused = runs.Where(run => run.ExitCode != ExitStatus.Success);
        Assert.InRange(priced.Length, runs.Count / 50, runs.Count - 1);

        Assert.All(priced, run =>
        {
            var spreadBp = run.Json.GetProperty("results")[0].GetProperty("parSpreadBp").GetDouble();
            Assert.True(double.IsFinite(spreadBp), run.Error);
        });

        // A complaint of a number that is not finite would mean that the sheet's reader had let one through.
        Assert.All(refused, run =>
        {
            Assert.Contains("error: ", run.Error);
            Assert.DoesNotContain("a finite number", run.Error);
        });
    }
}
