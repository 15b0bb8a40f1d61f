using Cdo.Cli.Packs;
using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>Every case of every pack: converged values, and the published tables where they can be reproduced.</summary>
public class ReferenceTests
{
    private static readonly Packs All = new(Example.Root);

    public static TheoryData<string> Names => [.. All.Names];

    [Fact]
    public void The_validation_page_is_current_and_has_every_published_figure()
    {
        var tables = Page.Tables(All);
        Assert.Empty(tables.SelectMany(table => table.Misses));
        Assert.Equal(
            All.Names.SelectMany(All.Checks).Count(check => check.Published is not null),
            PackTables.All(All).Sum(table => table.Cells.Length)
        );

        // Another processor may round one of our figures the other way.
        string[] stored = File.ReadAllText(Path.Combine(Example.Root, Page.Path)).Split("**"),
            fresh = Page.Write(tables, All).Split("**");
        Assert.Equal(stored, fresh, (a, b) =>
            a == b
            || (
                double.TryParse(a, out var x)
                && double.TryParse(b, out var y)
                && Math.Abs(x - y) < 1.5 * Math.Pow(10, a.IndexOf('.', StringComparison.Ordinal) + 1 - a.Length)
            )
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Pack_passes(string name)
    {
        var checks = All.Checks(name);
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
            foreach (
                var expected in item.Expect.Where(expected =>
                    expected.Path.EndsWith("parSpreadBp", StringComparison.Ordinal)
                )
            )
            {
                // The references are printed to ten digits.
                var price = prices[int.Parse(expected.Path.Split('.')[1], null)];
                Near.Equal(expected.Reference.Value, price.ParSpreadBp, price.ErrorBp + (1e-9 * price.ParSpreadBp));
                Near.AtMost(price.ErrorBp, Math.Max(0.01, 1e-5 * price.ParSpreadBp));
            }
        }
    }

    internal static Pack Load(string name) => All.Load(name);

    internal static Deal Case(string pack, string name) => All.DealOf(pack, name);
}
