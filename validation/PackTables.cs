using System.Text.RegularExpressions;
using Cdo.Cli.Output;
using Cdo.Cli.Packs;

namespace Cdo.Validation;

/// <summary>The published figures of the case packs, laid out as their sources' tables.</summary>
internal static class PackTables
{
    private const string Cao = "gaussian/cao-2007.json";
    private const string Deltas = "risk/cao-2007.json";
    private const string Slides = "gaussian/laurent-gregory-2004.json";
    private const string Copulas = "copulas/laurent-gregory-2004.json";
    private const string Thesis = "copulas/nimmanunta-2006.json";
    private const string Cash = "cashflow/duffie-garleanu-2001.json";
    private const string Hull = "gaussian/hull-white-2004.json";
    private const string HullT = "copulas/hull-white-2004.json";
    private const string Quotes = "calibration/market-quotes.json";
    private const string Upfronts = "market/isda-cds.json";

    /// <summary>A label's {1} and {2} are what the pattern finds in the case's name, and its {0} is the product.</summary>
    public static IEnumerable<Table> All(Packs packs)
    {
        Cell[] Cells(string pack, string pattern, string row, string column, string field = "", double scale = 1) =>
            Find(packs, pack, pattern, row, column, field, scale);
        const string Correlation = "correlation (.+)";
        return
        [
            new(
                Source.Cao,
                "Table 3: expected loss, % of the tranche",
                "Correlation",
                2,
                Cells(Cao, Correlation, "{1}", "{0}", "expectedLoss", 100)
            )
            {
                Note =
                    "Printed losses are divided here by the tranche's width. The paper's quadrature is noisy: its pool loss, 0.0836 in every row, runs from 0.0829 to 0.0857.",
            },
            new(
                Source.Cao,
                "Table 4: spreads, bp",
                "Correlation",
                2,
                Cells(Cao, Correlation, "{1}", "{0}", "parSpreadBp")
            ),
            new(Source.Cao, "Table 5: hazard deltas", "Correlation", 5, Cells(Deltas, Correlation, "{1}", "{0}"))
            {
                Note = "The pool's notional is 1, and the running spreads are 1,000, 500 and 1 bp.",
            },
            new(
                Source.Laurent,
                "Tranches on 100 names at 100 bp",
                "Correlation",
                2,
                Cells(Slides, "100 bp, " + Correlation, "{1}", "{0}")
            )
            {
                Note =
                    "All spreads are in bp. The slides give no discount curve, so a flat rate is fitted: 2.5%, and 5% for table B.",
            },
            new(
                Source.Laurent,
                "Tranches on 100 names at 60 to 150 bp",
                "Correlation",
                2,
                Cells(Slides, "150 bp, " + Correlation, "{1}", "{0}")
            ),
            new(
                Source.Laurent,
                "First to default",
                "Names",
                1,
                [
                    .. Cells(Slides, @"First to default, (\d+)", "{1}", "Gaussian"),
                    .. Cells(Copulas, @"First to default, (.+), (\d+) names", "{2}", "{1}"),
                ]
            )
            {
                Note = "Each copula is matched to the Gaussian at 25 names.",
            },
            new(
                Source.Laurent,
                "Baskets of ten names",
                "Product",
                2,
                [
                    .. Cells(Slides, "Ranks", "{0}", "Gaussian"),
                    .. Cells(Copulas, @"Ranks 1 to 10, ([^(]+\w)", "{0}", "{1}"),
                ]
            )
            {
                Note = "The printed Gaussian and Clayton columns are swapped back.",
            },
            new(
                Source.Laurent,
                "Five sectors",
                "Intra-sector",
                1,
                Cells(Copulas, "intra-sector " + Correlation, "{1}", "{0}")
            )
            {
                Note =
                    "The slides do not list the names. An equal pool at 41.03 bp, fitted to the first cell, stands in, so 7% is allowed.",
            },
            new(
                Source.Laurent,
                "Table B: tranches on names at 60 to 250 bp",
                "Correlation",
                2,
                Cells(Slides, "Table B.*" + Correlation, "{1}", "{0}")
            ),
            new(
                Source.Laurent,
                "Tables 8 and 9: other copulas, matched on equity",
                "Copula",
                1,
                Cells(Copulas, "Tables 8 and 9, (.+), matched to Gaussian (.+)", "{1}, {0}", "Gaussian {2}")
            ),
            new(
                Source.Nimmanunta,
                "Table 5.7: expected discounted loss, 5-year series 6",
                "Model",
                4,
                Cells(Thesis, "loss, (.+)", "{1}", "{0}")
            )
            {
                Note =
                    "The table averages 113 days of quotes that are not public. One valuation stands in, with its index spread and maturity fitted to the first two Gaussian cells, and each correlation to the mean equity quote.",
            },
            .. "567".Select(number => new Table(
                Source.Duffie,
                $"Table {number}: par spreads in bp, correlation {number switch { '5' => 0.5, '6' => 0.1, _ => 0.9 }}",
                "Set",
                2,
                Cells(Cash, $"Table {number}, set (.), .*(senior .+)", "{1}, {2}", "{0}")
            )
            {
                Note =
                    number == '5'
                        ? "The paper used 10,000 paths, and we use 100,000. The uniform scheme is [a reading](cashflows.md#notes-and-waterfall), fitted on set 1."
                        : "",
            }),
            new(
                Source.Duffie,
                "Table 8: par spreads in bp, on the diversity score's independent bonds",
                "Set",
                2,
                Cells(Cash, @"Table 8, set (.), (correlation [\d.]+, senior [\d.]+)", "{1}, {2}", "{0}")
            ),
            new(
                Source.Hull,
                "Tranches, bp",
                "Model",
                1,
                [
                    .. Cells(Hull, "Tranches, (.+)", "Gaussian, {1}", "{0}"),
                    .. Cells(HullT, "Tranches, (.+)", "{1}", "{0}"),
                ]
            )
            {
                Note =
                    "These sources were read second-hand: the paper as QuantLib's tests quote it, and the book as course notes do.",
            },
            new(
                Source.Hull,
                "Baskets, bp",
                "Product",
                1,
                [
                    .. Cells(Hull, "Baskets, " + Correlation, "{0}", "Gaussian {1}"),
                    .. Cells(HullT, "Baskets, (.+)", "{0}", "{1}"),
                ]
            ),
            new(Source.Hull, "Textbook examples", "Example", 1, Cells(Hull, "example: (.+)", "{1}", "Spread, bp")),
            new(
                Source.Hull,
                "Implied correlations of iTraxx in January 2007, %",
                "Tranche",
                2,
                [
                    .. Cells(Quotes, "", "{0}", "Base", "baseCorrelation", 100),
                    .. Cells(Quotes, "", "{0}", "Compound", "compound", 100),
                ]
            ),
            new(
                Source.Markit,
                "Upfronts on 10 million, 21 May 2009",
                "Maturity",
                2,
                Cells(Upfronts, "maturity (.{10}), (.+)", "{1}", "{2}", scale: 1e7)
            )
            {
                Note = "As QuantLib's tests quote them. The coupon is 100 bp.",
            },
        ];
    }

    private static Cell[] Find(
        Packs packs,
        string pack,
        string pattern,
        string row,
        string column,
        string field,
        double scale
    ) =>
        [
            .. from found in Enumerable.Zip(
                packs
                    .Load(pack)
                    .Cases.SelectMany(item => item.Expect.Select(expected => (Case: item, Expected: expected))),
                packs.Checks(pack)
            )
            let expected = found.First.Expected
            let name = Regex.Match(found.First.Case.Name, pattern)
            where
                expected.Published is not null
                && name.Success
                && expected.Path.Contains(field, StringComparison.Ordinal)
            let words = (string[])
                [Product(found.First.Case, expected.Path.Split('.')), name.Groups[1].Value, name.Groups[2].Value]
            select new Cell(
                string.Format(null, row, words),
                string.Format(null, column, words),
                Math.Round(scale * expected.Published!.Value, scale > 100 ? 2 : 8),
                scale * found.Second.Computed,
                scale * expected.PublishedTolerance ?? 0,
                expected.NotReproduced
            ),
        ];

    private static string Product(Case item, string[] path) =>
        DealJson.Parse(item.Deal.GetRawText()).ThrowIfFail().Products[int.Parse(path[1], null)] switch
        {
            CashflowCdo cdo =>
                $"{(cdo.Waterfall == Waterfall.Fast ? "Fast" : "Uniform")} {(path[3] == "0" ? "senior" : "mezzanine")}",
            var swap => Show.Product(swap),
        };
}
