namespace Cdo.Validation;

/// <summary>Tables 5 to 8 of Duffie and Gârleanu (2001): the par spreads of a cash-flow CDO's notes.</summary>
internal static class DuffieGarleanuTables
{
    private const string CashflowPack = "cashflow/duffie-garleanu-2001.json";

    private const string SimulationNote =
        "The paper used 10,000 paths, and we use 100,000. "
        + "The uniform scheme is [a reading](cashflows.md#notes-and-waterfall), fitted on set 1.";

    public static Table[] ReadFromPacks(Packs packs) =>
        [
            TabulateParSpreads(packs, number: 5, correlation: 0.5, SimulationNote),
            TabulateParSpreads(packs, number: 6, correlation: 0.1),
            TabulateParSpreads(packs, number: 7, correlation: 0.9),
            TabulateIndependentBonds(packs),
        ];

    private static Table TabulateParSpreads(Packs packs, int number, double correlation, string note = "")
    {
        var title = $"Table {number}: par spreads in bp, correlation {correlation}";
        var cells = ReadBySet(packs, $"Table {number}, set (?<set>.), .*(?<variant>senior .+)");
        return new(Source.DuffieGarleanu, title, "Set", Decimals: 2, cells) { Note = note };
    }

    private static Table TabulateIndependentBonds(Packs packs)
    {
        const string Title = "Table 8: par spreads in bp, on the diversity score's independent bonds";
        var cells = ReadBySet(packs, @"Table 8, set (?<set>.), (?<variant>correlation [\d.]+, senior [\d.]+)");
        return new(Source.DuffieGarleanu, Title, "Set", Decimals: 2, cells);
    }

    /// <summary>A row for each parameter set and variant of the deal, and a column for each scheme's notes.</summary>
    private static Cell[] ReadBySet(Packs packs, string casePattern)
    {
        var cells =
            from figure in PackFigure.Find(packs, CashflowPack, casePattern)
            select figure.ToCell(row: $"{figure["set"]}, {figure["variant"]}", column: figure.Product);
        return [.. cells];
    }
}
