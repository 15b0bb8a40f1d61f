namespace Cdo.Regression;

public class MutatedInputTests
{
    private static readonly string[] Junk = ["", ",", ";", "\"", "\n", "%", "-", ".", "e999", "bp", "5Y", "0", "N/A", "\t", "\0", "Date", "1,5", "é"];

    /// <summary>Whatever is done to a sheet, the tool gives finite prices or an error.</summary>
    [Theory]
    [InlineData("portfolio", "Name,Notional,LGD,3Y,5Y,PD\na,1500,0.6,100,120,\nb,3000,60%,,,2%")]
    [InlineData("discount", "Tenor;Zero rate %\n1Y;2,5\n5Y;3")]
    [InlineData("discount", "Date,DF\n20/3/2026,0.97\n20-MAR-31,0.8")]
    [InlineData("model", ",a,b\na,1,0.3\nb,0.3,1")]
    public void A_damaged_sheet_never_throws(string part, string sheet)
    {
        using var scratch = new Scratch();
        string Or(string key, string plain) => key == part ? "\"file\": \"in.csv\"" : plain;
        var deal = scratch.Put("deal.json", $$"""
            { "valuationDate": "2025-02-10", "schedule": { "tenor": "1Y" }, "method": { "type": "monteCarlo", "paths": 100 }, "products": [{ "type": "nthToDefault", "rank": 1 }],
              "portfolio": { {{Or("portfolio", """ "names": [{ "id": "a", "hazard": 0.1 }, { "id": "b", "hazard": 0.2 }] """)}} },
              "discount": { {{Or("discount", "\"rate\": 0.03")}} },
              "model": { "type": "correlationMatrix", {{Or("model", "\"correlations\": [[1, 0.3], [0.3, 1]]")}} } }
            """);
        var random = new Random(1);
        string Damage(string text) => random.Next(text.Length) is var at ? text[..at] + Junk[random.Next(Junk.Length)] + text[Math.Min(text.Length, at + random.Next(4))..] : text;
        var runs = Enumerable.Range(0, 600).Select(k =>
        {
            scratch.Put("in.csv", k == 0 ? sheet : k % 2 == 0 ? Damage(sheet) : Damage(Damage(sheet)));
            return Run.Of("price", deal, "-f", "json");
        }).ToArray();

        Assert.Equal(0, runs[0].Exit);
        Assert.All(runs, run => Assert.True(run.Exit == 0 ? double.IsFinite(run.Json.GetProperty("results")[0].GetProperty("parSpreadBp").GetDouble()) : run.Error.Contains("error: ", StringComparison.Ordinal)));
    }
}
