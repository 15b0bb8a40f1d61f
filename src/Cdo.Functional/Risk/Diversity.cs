using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>Diversity scores and the binomial expansion: Duffie and Gârleanu (2001), section 3.7 and appendix C.</summary>
public static class Diversity
{
    /// <summary>Their table 2, by the number of firms, in exact thirds.</summary>
    private static readonly ValueArray<double> Scores = [0, 1, 1.5, 2, 7.0 / 3, 8.0 / 3, 3, 3.25, 3.5, 3.75, 4];

    /// <summary>Moody's column of their table 1.</summary>
    private static readonly ValueArray<(string Ratings, double Factor)> Factors =
    [
        ("AAA", 1),
        ("AA1 AA+", 10),
        ("AA2 AA", 20),
        ("AA3 AA-", 40),
        ("A1 A+", 70),
        ("A2 A", 120),
        ("A3 A-", 180),
        ("BAA1 BBB+", 260),
        ("BAA2 BBB", 360),
        ("BAA3 BBB-", 610),
        ("BA1 BB+", 940),
        ("BA2 BB", 1350),
        ("BA3 BB-", 1780),
        ("B1 B+", 2220),
        ("B2 B", 2720),
        ("B3 B-", 3490),
        ("CAA CCC", 6500),
        ("CA CC C", 10_000),
    ];

    /// <summary>The dependence that gives 2 to 10 equal firms of one industry Moody's score, with losses uniform: eq. C.2.</summary>
    public static Fin<IndustryDependence> OfIndustry(int firms, double defaultProbability)
    {
        var (check, p) = (new Check(), defaultProbability);
        check.Within("firms", firms, new(2, 10));
        check.Within("defaultProbability", p, new(0, 1, OpenLow: true, OpenHigh: true));
        return check.Then(() =>
        {
            var both =
                ((firms / Scores[firms] * ((p / 3) - (p * p / 4))) - (p / 3) + (firms * p * p / 4))
                / ((firms - 1) / 4.0);
            return new IndustryDependence(Scores[firms], both / p, (both - (p * p)) / (p * (1 - p)));
        });
    }

    /// <summary>The sum of the sectors' scores. A name smaller than the mean counts as that share of a firm. The table ends at ten firms.</summary>
    public static Fin<double> MoodysDiversityScore(this Portfolio portfolio) =>
        Checked(portfolio, new Call(Execution.Default, WorkMeter.Unlimited))
            .And(check => SectorCopula.RequireSectors(check, portfolio))
            .Then(() =>
            {
                var names = Surviving(portfolio);
                var mean = names.Sum(name => name.Count * name.Notional) / names.Sum(name => name.Count);
                return names
                    .GroupBy(name => name.Sector!)
                    .Sum(sector =>
                        sector.Sum(name => name.Count * Math.Min(1, name.Notional / mean)) is var firms
                        && firms <= 10 + 1e-9
                            ? Between(Math.Min(9, (int)firms), firms)
                            : throw new AbortException(
                                FaultKind.NoAnswer,
                                "portfolio",
                                $"{Text.Rounded(firms)} firms in {Text.Quoted(sector.Key)}",
                                "at most 10 in a sector, where Moody's table ends"
                            )
                    );
            });

    /// <summary>The mean of Moody's rating factors, weighted by notional. Every surviving name must be <see cref="Rated"/>.</summary>
    public static Fin<double> WeightedAverageRatingFactor(this Portfolio portfolio)
    {
        static double Factor(Obligor name) =>
            name.Credit is Rated rated
                ? Factors
                    .FirstOrDefault(row => row.Ratings.Split(' ').Contains(rated.Rating.Trim().ToUpperInvariant()))
                    .Factor
                : 0;
        return Checked(portfolio, new Call(Execution.Default, WorkMeter.Unlimited))
            .And(check =>
                portfolio.CheckRows(check, static (name, check) =>
                    _ =
                        name.Defaulted
                        || Factor(name) > 0
                        || check.Fail(FaultKind.Unrecognised, "rating", "no known rating", "one from Aaa or AAA to C")
                )
            )
            .Then(() =>
                Surviving(portfolio).Sum(name => name.Count * name.Notional * Factor(name))
                / Surviving(portfolio).Sum(name => name.Count * name.Notional)
            );
    }

    /// <summary>
    /// The number of equal, independent bonds whose loss by a horizon has the same variance as the pool's. Each has the
    /// pool's mean default probability, by notional, and the loss of a typical default.
    /// </summary>
    public static Fin<double> DiversityScore(
        this Portfolio portfolio,
        Copula model,
        double years,
        Execution? execution = null
    ) => Comparison(portfolio, model, years, execution).Map(comparison => comparison.Score);

    /// <summary>
    /// The stand-in pool of the binomial expansion: that many bonds, rounded, with the same total face. Price it, or take
    /// its loss distribution, under <c>new Gaussian(0)</c>.
    /// </summary>
    public static Fin<Portfolio> BinomialExpansion(
        this Portfolio portfolio,
        Copula model,
        double years,
        Execution? execution = null
    ) =>
        Comparison(portfolio, model, years, execution)
            .Map(comparison =>
            {
                var names = Surviving(model.SupplyCurves(portfolio, [years], WorkMeter.Unlimited));
                var count = (int)Math.Clamp(Math.Round(comparison.Score), 1, Limits.Names);
                return new Portfolio([
                    new Obligor
                    {
                        Count = count,
                        Notional = names.Sum(name => name.Count * name.Notional) / count,
                        Credit = names.All(name => name.Credit == names[0].Credit)
                            ? names[0].Credit
                            : new HorizonProbability(comparison.Probability) { HorizonYears = years },
                        Recovery = names.All(name => name.Recovery == names[0].Recovery)
                            ? names[0].Recovery
                            : 1 - comparison.Loss,
                        Asset = names.All(name => name.Asset == names[0].Asset) ? names[0].Asset : null,
                    },
                ]);
            });

    private static double Between(int whole, double firms) =>
        double.Lerp(Scores[whole], Scores[whole + 1], firms - whole);

    private static Check Checked(Portfolio portfolio, Call execution) =>
        new Check(execution) { CreditSupplied = portfolio?.Names.All(name => name?.Credit is null) ?? false }.Part(
            "portfolio",
            portfolio
        );

    private static Obligor[] Surviving(Portfolio portfolio) => [.. portfolio.Names.Where(name => !name.Defaulted)];

    /// <summary>Eq. C.1: the variance at mean recoveries, from the loss distribution, plus that of the recoveries themselves.</summary>
    private static Fin<(double Score, double Probability, double Loss)> Comparison(
        Portfolio portfolio,
        Copula model,
        double years,
        Execution? execution
    ) =>
        Call.Run(execution, call =>
            from valid in Checked(portfolio, call).Outcome()
            from law in new Portfolio([
                .. portfolio.Names.Select(name =>
                    name.Recovery is KrekelRecovery ? name : name with { Recovery = name.Recovery.Resolve().Mean }
                ),
            ]).LossDistribution(model, years, execution: call.Settings)
            from comparison in new Check().Then(() =>
            {
                var pool = Pool.Create(model.SupplyCurves(portfolio, [years], call.Meter), call.Meter);
                double Sum(Func<PoolRow, double> of) =>
                    pool.Rows.ToArray().Sum(row => row.Count * row.Size * (1 - row.Hazard.Factor(years)) * of(row));
                var (p, mean) = (Sum(_ => 1) / pool.Outstanding, law.Mean - law.Realised);
                var (first, second) = (
                    Sum(row => row.Loss.Mean) / pool.Outstanding,
                    Sum(row => row.Loss.Moment(2)) / pool.Outstanding
                );
                var variance =
                    law.Probabilities.Select((chance, j) => chance * Math.Pow((j * law.Unit) - mean, 2)).Sum()
                    + Sum(row => row.Tiers > 0 ? 0 : row.Size * (row.Loss.Moment(2) - (row.Loss.Mean * row.Loss.Mean)));
                return variance > 1e-20 && second - (first * first) > 1e-12
                    ? (
                        (second - (first * first)) * pool.Outstanding * pool.Outstanding / variance,
                        Math.Min(1, p),
                        first / p
                    )
                    : throw new AbortException(
                        FaultKind.NoAnswer,
                        "portfolio",
                        "a loss that is certain",
                        "one with some variance to match"
                    );
            })
            select comparison
        );
}
