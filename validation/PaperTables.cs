using System.Text.Json;
using Cdo.Functional.Pricing;
using Cdo.Functional.Risk;
using Cdo.Functional.Simulation;

namespace Cdo.Validation;

/// <summary>The published figures that no command of the tool gives in one step.</summary>
internal static class PaperTables
{
    private static readonly double[] Correlations = [0.1, 0.5, 0.9];

    /// <summary>The parameter sets of Duffie and Gârleanu's table 3.</summary>
    private static readonly Affine[] Sets =
    [
        new(0.6, 0.02, 0.141, 0.2, 0.1, 0.5),
        new(0.6, 0.0156, 0, 0.2, 0.1132, 0.5),
        new(0.6, 0.0373, 0.141, 0.0384, 0.25, 0.5),
        new(0.6, 0.0005, 0.141, 0.528, 0.06, 0.5),
    ];

    public static IEnumerable<Table> All(Packs packs) =>
        [Kendall(), Implied(packs), Industries(), BondSpreads(), Dependence(), Payments(packs), Yields(packs)];

    /// <summary>Neier's loans, with these probabilities of default in 30 years.</summary>
    public static Deal Mortgages(IEnumerable<double> probabilities, MortgageMethod method) =>
        new()
        {
            Portfolio = new([
                .. probabilities.Select(p => new Obligor
                {
                    Notional = 150_000,
                    Recovery = 0.7,
                    Credit = new HorizonProbability(p) { HorizonYears = 30 },
                    Asset = new Loan { Coupon = 0.07 },
                }),
            ]),
            Discount = DiscountCurve.Flat(12 * Math.Log(1 + (0.04 / 12))),
            Schedule = PaymentSchedule.Regular(30, 12),
            Model = new Gaussian(0.25),
            Method = new MonteCarlo { Paths = 30_000 },
            Products = [new MortgageCdo { Method = method }],
        };

    public static JsonElement[] Pools(string root) =>
        [
            .. JsonElement
                .Parse(File.ReadAllText(Path.Combine(root, "tests", "Regression", "Data", "neier-2009-pools.json")))
                .GetProperty("pools")
                .EnumerateArray(),
        ];

    public static Deal AsPublished(JsonElement pool) =>
        Mortgages(
            pool.GetProperty("defaultProbabilities30Years").EnumerateArray().Select(p => p.GetDouble()),
            MortgageMethod.AsPublished
        ) with
        {
            Products =
            [
                new MortgageCdo
                {
                    Method = MortgageMethod.AsPublished,
                    EquityLoans = pool.GetProperty("equityLoans").GetInt32(),
                },
            ],
        };

    private static Table Kendall() =>
        new(
            Source.Laurent,
            "Kendall's tau of the matched copulas, %",
            "Names",
            1,
            [
                new("25", "Gaussian", 19, 100 * new Gaussian(0.3).KendallsTau().ThrowIfFail(), 0.5),
                new("25", "Clayton", 8, 100 * new Clayton(0.17288).KendallsTau().ThrowIfFail(), 0.5),
                new(
                    "25",
                    "Marshall-Olkin",
                    33,
                    100 * new MarshallOlkin(0.006574).KendallsTau(0.008 / 0.6, 0.008 / 0.6).ThrowIfFail(),
                    0.5
                ),
            ]
        );

    private static Table Implied(Packs packs)
    {
        (double IntraSector, double?[] Printed)[] rows =
        [
            (0.2, [20, 20, 20, 20, 20]),
            (0.3, [22.2, 22.6, 22.1, 22.2, 22]),
            (0.4, [25, 27.6, 25.2, 24.6, 24.2]),
            (0.5, [28.5, null, 29.7, 27.3, 26.8]),
            (0.6, [32.8, null, 40.5, 30.6, 29.8]),
            (0.7, [44.9, null, null, 34.8, 33.1]),
            (0.8, [44.8, null, null, 41.3, 37.1]),
        ];
        static string? Excuse(double intraSector, int tranche) =>
            (intraSector, tranche) switch
            {
                (0.7, 0) => "A misprint: it breaks its column's order.",
                (0.7, 2) =>
                    "On the stand-in pool, the spread lies 0.4 bp under the highest that any correlation gives, and so has two roots.",
                (0.4, 1) or (0.6, 2) or (>= 0.6, 3) =>
                    "A mezzanine spread hardly moves with correlation near its peak, so the names that are not listed decide it.",
                _ => null,
            };

        IEnumerable<Cell> Row(double intraSector, double?[] printed)
        {
            var deal = packs.DealOf(
                "copulas/laurent-gregory-2004.json",
                $"Five sectors, intra-sector correlation {intraSector}"
            );
            var quotes = deal with
            {
                Model = null,
                Products =
                [
                    .. deal.Products.Zip(deal.Price().ThrowIfFail().Swaps, (swap, price) =>
                        (Swap)swap with
                        {
                            RunningBp = price.ParSpreadBp,
                        }
                    ),
                ],
            };
            return quotes
                .Calibrate()
                .ThrowIfFail()
                .Results.Select(
                    (result, i) =>
                        new Cell(
                            $"{intraSector}",
                            Cli.Output.Show.Product(deal.Products[i]),
                            printed[i],
                            result.CompoundCorrelations is [var lowest, ..] ? 100 * lowest : null,
                            0.05 * printed[i] ?? 0,
                            Excuse(intraSector, i)
                        )
                );
        }

        return new(
            Source.Laurent,
            "Five sectors: implied correlations, %",
            "Intra-sector",
            1,
            [.. rows.SelectMany(row => Row(row.IntraSector, row.Printed))]
        )
        {
            Note =
                "The lowest root, on the same stand-in pool, so 5% is allowed. None means that no correlation gives the spread.",
        };
    }

    private static Table Industries()
    {
        string[] columns =
        [
            "Score",
            "Conditional default, p = 0.5",
            "p = 0.05",
            "Default correlation, p = 0.5",
            "Correlation, p = 0.05",
        ];
        double[][] printed =
        [
            [1.5, 0.78, 0.48, 0.56, 0.45],
            [2, 0.71, 0.37, 0.42, 0.34],
            [2.33, 0.70, 0.36, 0.40, 0.32],
            [2.67, 0.68, 0.33, 0.36, 0.30],
            [3, 0.67, 0.31, 0.33, 0.27],
            [3.25, 0.66, 0.30, 0.32, 0.26],
            [3.5, 0.65, 0.29, 0.31, 0.25],
            [3.75, 0.65, 0.27, 0.29, 0.24],
            [4, 0.64, 0.26, 0.28, 0.23],
        ];
        return new(
            Source.Duffie,
            "Table 2: firms of one industry",
            "Firms",
            3,
            [
                .. from row in printed.Index()
                let likely = Diversity.OfIndustry(row.Index + 2, 0.5).ThrowIfFail()
                let rare = Diversity.OfIndustry(row.Index + 2, 0.05).ThrowIfFail()
                from ours in new[]
                {
                    likely.Score,
                    likely.ConditionalDefault,
                    rare.ConditionalDefault,
                    likely.DefaultCorrelation,
                    rare.DefaultCorrelation,
                }.Index()
                select new Cell($"{row.Index + 2}", columns[ours.Index], row.Item[ours.Index], ours.Item, 0.005),
            ]
        );
    }

    private static Table BondSpreads()
    {
        static double SpreadBp(Affine set) =>
            1e4
            * (
                set.Curve(10)
                    .Bind(curve => curve.ParCoupon(PaymentSchedule.Regular(10), DiscountCurve.Flat(0.06), 0.5))
                    .ThrowIfFail() - (4 * (Math.Exp(0.015) - 1))
            );
        return new(
            Source.Duffie,
            "Table 3: the par spread of one bond",
            "Set",
            2,
            [
                .. Sets.Select(
                    (set, i) =>
                        new Cell(
                            $"{i + 1}",
                            "Spread, bp",
                            i == 2 ? 253 : 254,
                            SpreadBp(set),
                            0.5,
                            i == 3 ? "It rounds to 253." : null
                        )
                ),
            ]
        );
    }

    private static Table Dependence()
    {
        double[][] conditional =
        [
            [0.393, 0.420, 0.449],
            [0.393, 0.420, 0.447],
            [0.392, 0.414, 0.437],
            [0.393, 0.423, 0.454],
        ];
        double[][] scores =
        [
            [58.5, 21.8, 13.2],
            [59.1, 22.2, 13.5],
            [63.3, 25.2, 15.8],
            [56.7, 20.5, 12.4],
        ];
        const string Unmatched = "A separately written calculation gives our figure too.";
        var bonds = new Portfolio([new() { Count = 100, Recovery = new UniformRecovery() }]);
        return new(
            Source.Duffie,
            "Table 4: default probabilities in %, and diversity scores",
            "Set",
            2,
            [
                .. from s in Enumerable.Range(0, Sets.Length)
                from c in Enumerable.Range(0, Correlations.Length)
                let model = Sets[s] with
                {
                    Correlation = Correlations[c],
                }
                let row = $"{s + 1}, correlation {Correlations[c]}"
                let defaults = 1 - model.Transform(10).ThrowIfFail()
                from cell in (Cell[])
                    [
                        new(row, "Default", 38.6, 100 * defaults, 0.05),
                        new(
                            row,
                            "Given another's",
                            100 * conditional[s][c],
                            100 * model.JointDefault(10).ThrowIfFail() / defaults,
                            0.05,
                            (s, c) == (2, 0) ? Unmatched : null
                        ),
                        new(
                            row,
                            "Diversity",
                            scores[s][c],
                            bonds.DiversityScore(model, 10).ThrowIfFail(),
                            0.05,
                            (s, c) == (2, 1) ? Unmatched : null
                        ),
                    ]
                select cell,
            ]
        );
    }

    private static Table Payments(Packs packs)
    {
        var first = AsPublished(Pools(packs.Root)[0]);
        var periods = (first with { Portfolio = new([first.Portfolio.Names[0]]) })
            .Cashflows([new(0, 10.5 / 12)])
            .ThrowIfFail()
            .MortgageCdos[0]
            .Periods;
        return new(
            Source.Neier,
            "One loan, in dollars",
            "Figure",
            2,
            [
                new("Monthly payment", "Amount", 997.95, periods[0].Payments, 0.005),
                new("The first, discounted", "Amount", 994.63, periods[0].DiscountedPayments, 0.005),
                new("Loss on a default in month 11", "Amount", 48_774.10, periods[10].Losses, 0.005),
            ]
        );
    }

    private static Table Yields(Packs packs) =>
        new(
            Source.Neier,
            "The equity of four pools",
            "Loans",
            2,
            [
                .. from pool in Pools(packs.Root)
                let price = AsPublished(pool).Price().ThrowIfFail().MortgageCdos[0]
                from cell in (Cell[])
                    [
                        new(
                            $"{pool.GetProperty("loans")}",
                            "Expected defaults",
                            pool.GetProperty("publishedExpectedDefaults").GetDouble(),
                            price.ExpectedDefaults,
                            0.005
                        ),
                        new(
                            $"{pool.GetProperty("loans")}",
                            "Yield, %",
                            100 * pool.GetProperty("publishedYield").GetDouble(),
                            100 * price.BreakEvenYield,
                            300 * pool.GetProperty("standardErrorAt30Runs").GetDouble()
                        ),
                    ]
                select cell,
            ]
        )
        {
            Note =
                "By the thesis's own [method](cashflows.md#mortgage-pools). Its yields are means of 30 runs, so three of their standard errors are allowed.",
        };
}
