namespace Cdo.Validation;

/// <summary>The upfronts that Markit's calculator gave for single-name swaps.</summary>
internal static class MarkitTables
{
    private const string UpfrontPack = "market/isda-cds.json";

    /// <summary>The pack holds upfronts as fractions. The calculator gave them on this notional, to the cent.</summary>
    private const double Notional = 1e7;
    private const int CentDecimals = 2;

    public static Table[] ReadFromPacks(Packs packs) => [TabulateUpfronts(packs)];

    private static Table TabulateUpfronts(Packs packs)
    {
        // A maturity is written as yyyy-mm-dd, in ten characters.
        var cells =
            from figure in PackFigure.Find(packs, UpfrontPack, "maturity (?<maturity>.{10}), (?<credit>.+)")
            select figure.ToCell(row: figure["maturity"], column: figure["credit"], Notional, CentDecimals);
        return new(Source.Markit, "Upfronts on 10 million, 21 May 2009", "Maturity", CentDecimals, [.. cells])
        {
            Note = "As QuantLib's tests quote them. The coupon is 100 bp.",
        };
    }
}
