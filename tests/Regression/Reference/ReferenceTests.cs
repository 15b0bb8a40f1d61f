using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>
/// Every case of every pack: converged values, and the published tables where they can be reproduced. These tests share
/// one run of the packs, and are one class so that neither holds a thread while it waits for the other.
/// </summary>
public class ReferenceTests
{
    private static readonly Packs Packs = ReferencePacks.All;

    public static TheoryData<string> PackNames => [.. Packs.Names];

    [Theory]
    [MemberData(nameof(PackNames))]
    public void Pack_passes(string name)
    {
        var checks = Packs.RunChecks(name);

        Assert.NotEmpty(checks);
        Assert.All(checks, check => Assert.True(check.Passed, check.ToString()));
    }

    [Fact]
    public void The_validation_page_has_every_published_figure()
    {
        var figuresInPacks = Packs.Names.SelectMany(Packs.RunChecks).Count(check => check.Published is not null);

        var cellsOnPage = PackTables.All(Packs).Sum(table => table.Cells.Length);

        Assert.Equal(figuresInPacks, cellsOnPage);
    }

    [Fact]
    public void The_validation_page_is_current_and_no_figure_misses()
    {
        var storedPage = Repository.ReadText(Page.Path);

        var tables = Page.CollectTables(Packs);
        var freshPage = Page.Write(tables, Packs);

        // Our figures are in bold, so the split gives each a piece of its own.
        Assert.Empty(tables.SelectMany(table => table.Misses));
        Assert.Equal(storedPage.Split("**"), freshPage.Split("**"), AreSameButForRounding);
    }

    /// <summary>Another processor may round one of our figures the other way, by one in its last place.</summary>
    private static bool AreSameButForRounding(string stored, string fresh)
    {
        if (stored == fresh)
            return true;

        if (!double.TryParse(stored, out var storedFigure) || !double.TryParse(fresh, out var freshFigure))
            return false;

        var decimals = stored.Length - stored.IndexOf('.') - 1;
        var lastPlace = Math.Pow(10, -decimals);
        return Math.Abs(storedFigure - freshFigure) < 1.5 * lastPlace;
    }
}
