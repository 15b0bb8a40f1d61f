using Cdo.Functional.Pricing;
using Cdo.Functional.Risk;

namespace Cdo.Validation;

/// <summary>
/// Tables 2 to 4 of Duffie and Gârleanu (2001): the spreads of the pool's bonds, and how their defaults depend on one
/// another. Each tolerance is half a unit in the last place that the paper prints.
/// </summary>
internal static class DuffieGarleanuCollateralTables
{
    private const double MaturityYears = 10;

    /// <summary>Compounded continuously.</summary>
    private const double RisklessRate = 0.06;

    /// <summary>Recoveries are uniform between 0 and 1.</summary>
    private const double MeanRecovery = 0.5;

    /// <summary>Table 2. The conditional probabilities and correlations are for two firms of the industry.</summary>
    private static readonly IndustryRow[] PublishedIndustries =
    [
        new(Firms: 2, Score: 1.5, Conditional: new(0.78, 0.48), Correlation: new(0.56, 0.45)),
        new(Firms: 3, Score: 2, Conditional: new(0.71, 0.37), Correlation: new(0.42, 0.34)),
        new(Firms: 4, Score: 2.33, Conditional: new(0.70, 0.36), Correlation: new(0.40, 0.32)),
        new(Firms: 5, Score: 2.67, Conditional: new(0.68, 0.33), Correlation: new(0.36, 0.30)),
        new(Firms: 6, Score: 3, Conditional: new(0.67, 0.31), Correlation: new(0.33, 0.27)),
        new(Firms: 7, Score: 3.25, Conditional: new(0.66, 0.30), Correlation: new(0.32, 0.26)),
        new(Firms: 8, Score: 3.5, Conditional: new(0.65, 0.29), Correlation: new(0.31, 0.25)),
        new(Firms: 9, Score: 3.75, Conditional: new(0.65, 0.27), Correlation: new(0.29, 0.24)),
        new(Firms: 10, Score: 4, Conditional: new(0.64, 0.26), Correlation: new(0.28, 0.23)),
    ];

    /// <summary>Table 3.</summary>
    private static readonly SpreadRow[] PublishedSpreads =
    [
        new(Set: 1, SpreadBp: 254),
        new(Set: 2, SpreadBp: 254),
        new(Set: 3, SpreadBp: 253),
        new(Set: 4, SpreadBp: 254, Excuse: "It rounds to 253."),
    ];

    /// <summary>Table 4.</summary>
    private static readonly DependenceRow[] PublishedDependence =
    [
        new(Set: 1, Correlation: 0.1, Conditional: 0.393, Diversity: 58.5),
        new(Set: 1, Correlation: 0.5, Conditional: 0.420, Diversity: 21.8),
        new(Set: 1, Correlation: 0.9, Conditional: 0.449, Diversity: 13.2),
        new(Set: 2, Correlation: 0.1, Conditional: 0.393, Diversity: 59.1),
        new(Set: 2, Correlation: 0.5, Conditional: 0.420, Diversity: 22.2),
        new(Set: 2, Correlation: 0.9, Conditional: 0.447, Diversity: 13.5),
        new(Set: 3, Correlation: 0.1, Conditional: 0.392, Diversity: 63.3),
        new(Set: 3, Correlation: 0.5, Conditional: 0.414, Diversity: 25.2),
        new(Set: 3, Correlation: 0.9, Conditional: 0.437, Diversity: 15.8),
        new(Set: 4, Correlation: 0.1, Conditional: 0.393, Diversity: 56.7),
        new(Set: 4, Correlation: 0.5, Conditional: 0.423, Diversity: 20.5),
        new(Set: 4, Correlation: 0.9, Conditional: 0.454, Diversity: 12.4),
    ];

    public static Table[] Compute() => [TabulateIndustries(), TabulateBondSpreads(), TabulateDependence()];

    private static Table TabulateIndustries()
    {
        Cell[] cells = [.. PublishedIndustries.SelectMany(CompareIndustry)];
        return new(Source.DuffieGarleanu, "Table 2: firms of one industry", "Firms", Decimals: 3, cells);
    }

    private static Cell[] CompareIndustry(IndustryRow published)
    {
        var likely = Diversity.OfIndustry(published.Firms, defaultProbability: 0.5).ThrowIfFail();
        var rare = Diversity.OfIndustry(published.Firms, defaultProbability: 0.05).ThrowIfFail();

        const double Rounding = 0.005;
        var row = $"{published.Firms}";
        return
        [
            new(row, "Score", published.Score, likely.Score, Rounding),
            new(row, "Conditional default, p = 0.5", published.Conditional.Likely, likely.ConditionalDefault, Rounding),
            new(row, "p = 0.05", published.Conditional.Rare, rare.ConditionalDefault, Rounding),
            new(row, "Default correlation, p = 0.5", published.Correlation.Likely, likely.DefaultCorrelation, Rounding),
            new(row, "Correlation, p = 0.05", published.Correlation.Rare, rare.DefaultCorrelation, Rounding),
        ];
    }

    private static Table TabulateBondSpreads()
    {
        Cell[] cells = [.. PublishedSpreads.Select(CompareBondSpread)];
        return new(Source.DuffieGarleanu, "Table 3: the par spread of one bond", "Set", Decimals: 2, cells);
    }

    /// <summary>The spread is the bond's quarterly par coupon, less a riskless bond's: 4 (exp(r / 4) - 1).</summary>
    private static Cell CompareBondSpread(SpreadRow published)
    {
        const int Quarterly = 4;
        var credit = FindParameters(published.Set).Curve(MaturityYears).ThrowIfFail();
        var schedule = PaymentSchedule.Regular(MaturityYears, Quarterly);
        var parCoupon = credit.ParCoupon(schedule, DiscountCurve.Flat(RisklessRate), MeanRecovery).ThrowIfFail();
        var risklessCoupon = Quarterly * (Math.Exp(RisklessRate / Quarterly) - 1);
        var spreadBp = Units.BasisPoints * (parCoupon - risklessCoupon);

        const double Rounding = 0.5;
        return new($"{published.Set}", "Spread, bp", published.SpreadBp, spreadBp, Rounding, published.Excuse);
    }

    private static Table TabulateDependence()
    {
        const string Title = "Table 4: default probabilities in %, and diversity scores";
        Cell[] cells = [.. PublishedDependence.SelectMany(CompareDependence)];
        return new(Source.DuffieGarleanu, Title, "Set", Decimals: 2, cells);
    }

    private static Cell[] CompareDependence(DependenceRow published)
    {
        var model = FindParameters(published.Set) with { Correlation = published.Correlation };
        var bonds = new Portfolio([new Obligor { Count = 100, Recovery = new UniformRecovery() }]);

        // P(d_i) = 1 - E[exp(-∫ λ dt)], and P(d_i | d_j) = P(d_i and d_j) / P(d_j).
        var defaultProbability = 1 - model.Transform(MaturityYears).ThrowIfFail();
        var jointProbability = model.JointDefault(MaturityYears).ThrowIfFail();
        var conditionalPercent = Units.Percent * jointProbability / defaultProbability;
        var diversity = bonds.DiversityScore(model, MaturityYears).ThrowIfFail();

        const string Confirmed = "A separately written calculation gives our figure too.";
        var conditionalExcuse = published is { Set: 3, Correlation: 0.1 } ? Confirmed : null;
        var diversityExcuse = published is { Set: 3, Correlation: 0.5 } ? Confirmed : null;

        const double Rounding = 0.05;
        var row = $"{published.Set}, correlation {published.Correlation}";
        var publishedConditionalPercent = Units.Percent * published.Conditional;
        return
        [
            new(row, "Default", Published: 38.6, Units.Percent * defaultProbability, Rounding),
            new(row, "Given another's", publishedConditionalPercent, conditionalPercent, Rounding, conditionalExcuse),
            new(row, "Diversity", published.Diversity, diversity, Rounding, diversityExcuse),
        ];
    }

    /// <summary>The paper counts its sets from 1.</summary>
    private static Affine FindParameters(int set) => DuffieGarleanu.ParameterSets[set - 1];

    /// <summary>A figure when each firm's default is likely (p = 0.5), and when it is rare (p = 0.05).</summary>
    private sealed record ByProbability(double Likely, double Rare);

    /// <summary>Moody's diversity score for so many firms of one industry, and the dependence it implies.</summary>
    private sealed record IndustryRow(int Firms, double Score, ByProbability Conditional, ByProbability Correlation);

    /// <summary>A parameter set's ten-year par spread.</summary>
    private sealed record SpreadRow(int Set, double SpreadBp, string? Excuse = null);

    /// <summary>The probability of one bond's default given another's, and the diversity score of 100 bonds.</summary>
    private sealed record DependenceRow(int Set, double Correlation, double Conditional, double Diversity);
}
