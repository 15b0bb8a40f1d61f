using Cdo.Cli.Packs;

namespace Cdo.Regression;

/// <summary>Every case of every pack: converged values, and the published tables where they can be reproduced.</summary>
public class ReferenceTests
{
    private static readonly string Folder = Path.Combine(Example.Root, "tests", "Regression", "Packs");

    public static TheoryData<string> Packs => [.. Directory.GetFiles(Folder, "*.json", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Folder, file))];

    [Theory]
    [MemberData(nameof(Packs))]
    public void Pack_passes(string name)
    {
        var checks = Load(name).Cases.SelectMany(item => item.Run(name, new Execution { Threads = Environment.ProcessorCount })).ToArray();
        Assert.NotEmpty(checks);
        Assert.All(checks, check => Assert.True(check.Passed, check.ToString()));
    }

    [Theory]
    [InlineData("gaussian/converged.json")]
    [InlineData("gaussian/laurent-gregory-2004.json")]
    [InlineData("copulas/converged.json")]
    [InlineData("copulas/laurent-gregory-2004.json")]
    public void Reported_errors_cover_the_distance_to_converged_spreads(string name)
    {
        foreach (var item in Load(name).Cases)
        {
            var prices = DealJson.Parse(item.Deal.GetRawText()).Ok().Prices();
            foreach (var expected in item.Expect.Where(expected => expected.Path.EndsWith("parSpreadBp", StringComparison.Ordinal)))
            {
                // The references are printed to ten digits.
                var price = prices[int.Parse(expected.Path.Split('.')[1], null)];
                Near.Equal(expected.Reference.Value, price.ParSpreadBp, price.ErrorBp + (1e-9 * price.ParSpreadBp));
                Near.AtMost(price.ErrorBp, Math.Max(0.01, 1e-5 * price.ParSpreadBp));
            }
        }
    }

    internal static Pack Load(string name) => Pack.Parse(File.ReadAllText(Path.Combine(Folder, name))).Ok();
}
