using Cdo.Cli.Output;

namespace Cdo.Validation;

/// <summary>The measures of dependence in Laurent and Gregory (2004): Kendall's tau and implied correlation.</summary>
internal static class LaurentGregoryDependenceTables
{
    /// <summary>The names of the five sectors are not listed and an equal pool stands in, so this is loose.</summary>
    private const double ImpliedRelativeTolerance = 0.05;

    private static readonly ImpliedRow[] PublishedImpliedCorrelations =
    [
        new(0.2, [20, 20, 20, 20, 20]),
        new(0.3, [22.2, 22.6, 22.1, 22.2, 22]),
        new(0.4, [25, 27.6, 25.2, 24.6, 24.2]),
        new(0.5, [28.5, null, 29.7, 27.3, 26.8]),
        new(0.6, [32.8, null, 40.5, 30.6, 29.8]),
        new(0.7, [44.9, null, null, 34.8, 33.1]),
        new(0.8, [44.8, null, null, 41.3, 37.1]),
    ];

    public static Table[] Compute(Packs packs) => [TabulateKendallsTau(), TabulateImpliedCorrelations(packs)];

    /// <summary>The three copulas give the same first-to-default spread on 25 names.</summary>
    private static Table TabulateKendallsTau()
    {
        // Marshall-Olkin's tau depends on the names' hazard, which is spread / (1 - recovery): 80 bp over 60%.
        const double Hazard = 0.008 / 0.6;
        var gaussian = new Gaussian(0.3).KendallsTau().ThrowIfFail();
        var clayton = new Clayton(0.17288).KendallsTau().ThrowIfFail();
        var marshallOlkin = new MarshallOlkin(0.006574).KendallsTau(Hazard, Hazard).ThrowIfFail();

        // The slides print whole percentages.
        const double Rounding = 0.5;
        Cell[] cells =
        [
            new("25", "Gaussian", Published: 19, Units.Percent * gaussian, Rounding),
            new("25", "Clayton", Published: 8, Units.Percent * clayton, Rounding),
            new("25", "Marshall-Olkin", Published: 33, Units.Percent * marshallOlkin, Rounding),
        ];
        return new(Source.LaurentGregory, "Kendall's tau of the matched copulas, %", "Names", Decimals: 1, cells);
    }

    private static Table TabulateImpliedCorrelations(Packs packs)
    {
        Cell[] cells = [.. PublishedImpliedCorrelations.SelectMany(row => ImplyCorrelations(packs, row))];
        return new(Source.LaurentGregory, "Five sectors: implied correlations, %", "Intra-sector", Decimals: 1, cells)
        {
            Note =
                "The lowest root, on the same stand-in pool, so 5% is allowed. "
                + "None means that no correlation gives the spread.",
        };
    }

    /// <summary>For each tranche, the one-factor Gaussian correlation that gives its spread under sectors.</summary>
    private static IEnumerable<Cell> ImplyCorrelations(Packs packs, ImpliedRow row)
    {
        var caseName = $"Five sectors, intra-sector correlation {row.IntraSector}";
        var deal = packs.FindDeal(LaurentGregoryTables.CopulaPack, caseName);
        var quotes = deal.QuotedAtPar() with { Model = null };
        var calibration = quotes.Calibrate().ThrowIfFail();

        foreach (var (tranche, implied) in calibration.Results.Index())
        {
            var published = row.PercentByTranche[tranche];
            double? lowestRoot = implied.CompoundCorrelations is [var lowest, ..] ? lowest : null;
            yield return new Cell(
                Row: $"{row.IntraSector}",
                Column: Show.Product(deal.Products[tranche]),
                published,
                Ours: Units.Percent * lowestRoot,
                Tolerance: ImpliedRelativeTolerance * (published ?? 0),
                FindExcuse(row.IntraSector, tranche)
            );
        }
    }

    /// <summary>Tranches are counted from 0, which is equity.</summary>
    private static string? FindExcuse(double intraSector, int tranche) =>
        (intraSector, tranche) switch
        {
            (0.7, 0) => "A misprint: it breaks its column's order.",
            (0.7, 2) => "On the stand-in pool, the spread lies 0.4 bp under the highest that any correlation gives, "
                + "and so has two roots.",
            (0.4, 1) or (0.6, 2) or (>= 0.6, 3) => "A mezzanine spread hardly moves with correlation near its peak, "
                + "so the names that are not listed decide it.",
            _ => null,
        };

    /// <summary>A printed row of implied correlations. Null marks a spread that no correlation gives.</summary>
    private sealed record ImpliedRow(double IntraSector, double?[] PercentByTranche);
}
