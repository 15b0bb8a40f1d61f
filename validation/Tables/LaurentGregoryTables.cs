namespace Cdo.Validation;

/// <summary>The spreads of Laurent and Gregory (2004): tranches and baskets, under several copulas.</summary>
internal static class LaurentGregoryTables
{
    public const string CopulaPack = "copulas/laurent-gregory-2004.json";
    private const string GaussianPack = "gaussian/laurent-gregory-2004.json";

    public static Table[] ReadFromPacks(Packs packs) =>
        [
            TabulateEqualNames(packs),
            TabulateUnequalNames(packs),
            TabulateFirstToDefault(packs),
            TabulateRanks(packs),
            TabulateSectors(packs),
            TabulateWideSpreads(packs),
            TabulateMatchedCopulas(packs),
        ];

    private static Table TabulateEqualNames(Packs packs)
    {
        var cells = ReadByCorrelation(packs, GaussianPack, "100 bp, correlation (?<correlation>.+)");
        return new(Source.LaurentGregory, "Tranches on 100 names at 100 bp", "Correlation", Decimals: 2, cells)
        {
            Note =
                "All spreads are in bp. "
                + "The slides give no discount curve, so a flat rate is fitted: 2.5%, and 5% for table B.",
        };
    }

    private static Table TabulateUnequalNames(Packs packs)
    {
        var cells = ReadByCorrelation(packs, GaussianPack, "150 bp, correlation (?<correlation>.+)");
        return new(Source.LaurentGregory, "Tranches on 100 names at 60 to 150 bp", "Correlation", Decimals: 2, cells);
    }

    private static Table TabulateFirstToDefault(Packs packs)
    {
        var gaussian =
            from figure in PackFigure.Find(packs, GaussianPack, @"First to default, (?<names>\d+)")
            select figure.ToCell(row: figure["names"], column: "Gaussian");
        var otherCopulas =
            from figure in PackFigure.Find(packs, CopulaPack, @"First to default, (?<copula>.+), (?<names>\d+) names")
            select figure.ToCell(row: figure["names"], column: figure["copula"]);
        return new(Source.LaurentGregory, "First to default", "Names", Decimals: 1, [.. gaussian, .. otherCopulas])
        {
            Note = "Each copula is matched to the Gaussian at 25 names.",
        };
    }

    private static Table TabulateRanks(Packs packs)
    {
        var gaussian =
            from figure in PackFigure.Find(packs, GaussianPack, "Ranks")
            select figure.ToCell(row: figure.Product, column: "Gaussian");

        // The copula's name ends before any remark in brackets.
        var otherCopulas =
            from figure in PackFigure.Find(packs, CopulaPack, @"Ranks 1 to 10, (?<copula>[^(]+\w)")
            select figure.ToCell(row: figure.Product, column: figure["copula"]);

        Cell[] cells = [.. gaussian, .. otherCopulas];
        return new(Source.LaurentGregory, "Baskets of ten names", "Product", Decimals: 2, cells)
        {
            Note = "The printed Gaussian and Clayton columns are swapped back.",
        };
    }

    private static Table TabulateSectors(Packs packs)
    {
        var cells = ReadByCorrelation(packs, CopulaPack, "intra-sector correlation (?<correlation>.+)");
        return new(Source.LaurentGregory, "Five sectors", "Intra-sector", Decimals: 1, cells)
        {
            Note =
                "The slides do not list the names. "
                + "An equal pool at 41.03 bp, fitted to the first cell, stands in, so 7% is allowed.",
        };
    }

    private static Table TabulateWideSpreads(Packs packs)
    {
        const string Title = "Table B: tranches on names at 60 to 250 bp";
        var cells = ReadByCorrelation(packs, GaussianPack, "Table B.*correlation (?<correlation>.+)");
        return new(Source.LaurentGregory, Title, "Correlation", Decimals: 2, cells);
    }

    private static Table TabulateMatchedCopulas(Packs packs)
    {
        const string Title = "Tables 8 and 9: other copulas, matched on equity";
        const string CasePattern = "Tables 8 and 9, (?<copula>.+), matched to Gaussian (?<correlation>.+)";
        var cells =
            from figure in PackFigure.Find(packs, CopulaPack, CasePattern)
            let row = $"{figure["copula"]}, {figure.Product}"
            select figure.ToCell(row, column: $"Gaussian {figure["correlation"]}");
        return new(Source.LaurentGregory, Title, "Copula", Decimals: 1, [.. cells]);
    }

    /// <summary>A row for each correlation that the pattern finds, and a column for each tranche.</summary>
    private static Cell[] ReadByCorrelation(Packs packs, string pack, string casePattern)
    {
        var figures = PackFigure.Find(packs, pack, casePattern);
        return [.. figures.Select(figure => figure.ToCell(row: figure["correlation"], column: figure.Product))];
    }
}
