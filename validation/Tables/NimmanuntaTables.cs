namespace Cdo.Validation;

/// <summary>Table 5.7 of Nimmanunta (2006): tranches' expected losses under each of the thesis's models.</summary>
internal static class NimmanuntaTables
{
    private const string LossPack = "copulas/nimmanunta-2006.json";

    public static Table[] ReadFromPacks(Packs packs) => [TabulateExpectedLosses(packs)];

    private static Table TabulateExpectedLosses(Packs packs)
    {
        const string Title = "Table 5.7: expected discounted loss, 5-year series 6";
        var cells =
            from figure in PackFigure.Find(packs, LossPack, "loss, (?<model>.+)")
            select figure.ToCell(row: figure["model"], column: figure.Product);
        return new(Source.Nimmanunta, Title, "Model", Decimals: 4, [.. cells])
        {
            Note =
                "The table averages 113 days of quotes that are not public. "
                + "One valuation stands in, with its index spread and maturity fitted to the first two Gaussian cells, "
                + "and each correlation to the mean equity quote.",
        };
    }
}
