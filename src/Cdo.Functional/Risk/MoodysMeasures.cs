using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>Moody's diversity score and rating factor, from the tables that Duffie and Gârleanu (2001) print.</summary>
internal static class MoodysMeasures
{
    public const int MostFirmsInIndustry = 10;

    /// <summary>Shares of firms may sum to a hair over a whole number.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Their table 2, by the number of firms, in exact thirds.</summary>
    public static ValueArray<double> IndustryScores { get; } = [0, 1, 1.5, 2, 7.0 / 3, 8.0 / 3, 3, 3.25, 3.5, 3.75, 4];

    /// <summary>Moody's column of their table 1, with each rating's spellings.</summary>
    private static ValueArray<(string Ratings, double Factor)> RatingFactors { get; } =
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

    /// <summary>The sum of the sectors' scores, for a valid portfolio.</summary>
    public static Fin<double> ScoreDiversity(Portfolio portfolio)
    {
        var check = new Check();
        SectorCopula.RequireSectors(check, portfolio);
        if (check.Outcome().Failed(out _, out var error))
            return error;

        var names = portfolio.SurvivingNames();
        var meanNotional = names.Sum(name => name.Count * name.Notional) / names.Sum(name => name.Count);
        return names
            .GroupBy(name => name.Sector!)
            .Traverse(sector => ScoreSector(sector, meanNotional))
            .Map(scores => scores.Sum());
    }

    /// <summary>The mean of the rating factors by notional, for a valid portfolio.</summary>
    public static Fin<double> AverageRatingFactor(Portfolio portfolio)
    {
        var check = new Check();
        portfolio.CheckRows(check, RequireKnownRating);
        var names = portfolio.SurvivingNames();
        return check.Then(() =>
            names.Sum(name => name.Count * name.Notional * RatingFactor(name))
            / names.Sum(name => name.Count * name.Notional)
        );
    }

    public static Obligor[] SurvivingNames(this Portfolio portfolio) =>
        [.. portfolio.Names.Where(name => !name.Defaulted)];

    /// <summary>
    /// A name smaller than the mean counts as that share of a firm. The table is linear between whole firms.
    /// </summary>
    private static Fin<double> ScoreSector(IGrouping<string, Obligor> sector, double meanNotional)
    {
        var firms = sector.Sum(name => name.Count * Math.Min(1, name.Notional / meanNotional));
        if (firms > MostFirmsInIndustry + Rounding)
        {
            var found = $"{Text.Rounded(firms)} firms in {Text.Quoted(sector.Key)}";
            return new Fault(
                FaultKind.NoAnswer,
                "portfolio",
                found,
                "at most 10 in a sector, where Moody's table ends"
            );
        }

        var wholeFirms = Math.Min(MostFirmsInIndustry - 1, (int)firms);
        return double.Lerp(IndustryScores[wholeFirms], IndustryScores[wholeFirms + 1], firms - wholeFirms);
    }

    private static void RequireKnownRating(Obligor name, Check check)
    {
        if (!name.Defaulted && RatingFactor(name) == 0)
            check.Fail(FaultKind.Unrecognised, "rating", "no known rating", "one from Aaa or AAA to C");
    }

    /// <summary>Zero for a name with no rating that the table has.</summary>
    private static double RatingFactor(Obligor name)
    {
        if (name.Credit is not Rated rated)
            return 0;

        var rating = rated.Rating.Trim().ToUpperInvariant();
        return RatingFactors.FirstOrDefault(row => row.Ratings.Split(' ').Contains(rating)).Factor;
    }
}
