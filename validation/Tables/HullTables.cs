namespace Cdo.Validation;

/// <summary>The tranches and baskets of Hull and White (2004), and the examples of Hull's textbook.</summary>
internal static class HullTables
{
    private const string GaussianPack = "gaussian/hull-white-2004.json";
    private const string DoubleTPack = "copulas/hull-white-2004.json";
    private const string QuotePack = "calibration/market-quotes.json";

    public static Table[] ReadFromPacks(Packs packs) =>
        [TabulateTranches(packs), TabulateBaskets(packs), TabulateExamples(packs), TabulateImpliedCorrelations(packs)];

    private static Table TabulateTranches(Packs packs)
    {
        var gaussian =
            from figure in PackFigure.Find(packs, GaussianPack, "Tranches, (?<parameters>.+)")
            select figure.ToCell(row: $"Gaussian, {figure["parameters"]}", column: figure.Product);
        var doubleT =
            from figure in PackFigure.Find(packs, DoubleTPack, "Tranches, (?<model>.+)")
            select figure.ToCell(row: figure["model"], column: figure.Product);
        return new(Source.Hull, "Tranches, bp", "Model", Decimals: 1, [.. gaussian, .. doubleT])
        {
            Note =
                "These sources were read second-hand: "
                + "the paper as QuantLib's tests quote it, and the book as course notes do.",
        };
    }

    private static Table TabulateBaskets(Packs packs)
    {
        var gaussian =
            from figure in PackFigure.Find(packs, GaussianPack, "Baskets, correlation (?<correlation>.+)")
            select figure.ToCell(row: figure.Product, column: $"Gaussian {figure["correlation"]}");
        var doubleT =
            from figure in PackFigure.Find(packs, DoubleTPack, "Baskets, (?<model>.+)")
            select figure.ToCell(row: figure.Product, column: figure["model"]);
        return new(Source.Hull, "Baskets, bp", "Product", Decimals: 1, [.. gaussian, .. doubleT]);
    }

    private static Table TabulateExamples(Packs packs)
    {
        var cells =
            from figure in PackFigure.Find(packs, GaussianPack, "example: (?<example>.+)")
            select figure.ToCell(row: figure["example"], column: "Spread, bp");
        return new(Source.Hull, "Textbook examples", "Example", Decimals: 1, [.. cells]);
    }

    private static Table TabulateImpliedCorrelations(Packs packs)
    {
        const string Title = "Implied correlations of iTraxx in January 2007, %";
        var baseCorrelations =
            from figure in PackFigure.Find(packs, QuotePack, field: "baseCorrelation")
            select figure.ToCell(row: figure.Product, column: "Base", Units.Percent);
        var compoundCorrelations =
            from figure in PackFigure.Find(packs, QuotePack, field: "compound")
            select figure.ToCell(row: figure.Product, column: "Compound", Units.Percent);
        return new(Source.Hull, Title, "Tranche", Decimals: 2, [.. baseCorrelations, .. compoundCorrelations]);
    }
}
