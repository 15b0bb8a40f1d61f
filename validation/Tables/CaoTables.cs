namespace Cdo.Validation;

/// <summary>Tables 3 to 5 of Cao, Zhang, Lim and Zhao (2007): three tranches under the Gaussian copula.</summary>
internal static class CaoTables
{
    private const string PricePack = "gaussian/cao-2007.json";
    private const string RiskPack = "risk/cao-2007.json";

    public static Table[] ReadFromPacks(Packs packs) =>
        [TabulateExpectedLosses(packs), TabulateSpreads(packs), TabulateHazardDeltas(packs)];

    private static Table TabulateExpectedLosses(Packs packs)
    {
        var cells = ReadByCorrelation(packs, PricePack, field: "expectedLoss", Units.Percent);
        return new(Source.Cao, "Table 3: expected loss, % of the tranche", "Correlation", Decimals: 2, cells)
        {
            Note =
                "Printed losses are divided here by the tranche's width. The paper's quadrature is noisy: "
                + "its pool loss, 0.0836 in every row, runs from 0.0829 to 0.0857.",
        };
    }

    private static Table TabulateSpreads(Packs packs)
    {
        var cells = ReadByCorrelation(packs, PricePack, field: "parSpreadBp");
        return new(Source.Cao, "Table 4: spreads, bp", "Correlation", Decimals: 2, cells);
    }

    private static Table TabulateHazardDeltas(Packs packs)
    {
        var cells = ReadByCorrelation(packs, RiskPack);
        return new(Source.Cao, "Table 5: hazard deltas", "Correlation", Decimals: 5, cells)
        {
            Note = "The pool's notional is 1, and the running spreads are 1,000, 500 and 1 bp.",
        };
    }

    /// <summary>A row for each correlation, and a column for each tranche.</summary>
    private static Cell[] ReadByCorrelation(Packs packs, string pack, string field = "", double scale = 1)
    {
        var figures = PackFigure.Find(packs, pack, "correlation (?<correlation>.+)", field);
        return [.. figures.Select(figure => figure.ToCell(row: figure["correlation"], column: figure.Product, scale))];
    }
}
