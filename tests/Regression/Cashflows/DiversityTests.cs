using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>The diversity score, which counts a pool in independent equal bonds, and Moody's tables.</summary>
public class DiversityTests
{
    private const double Hazard = 0.02;
    private const double Years = 5;

    private static readonly Gaussian Independence = new(0);

    /// <summary>Four bonds of 1, 2, 3 and 4.</summary>
    private static readonly Portfolio UnequalBonds = new([
        .. Enumerable.Range(1, 4).Select(size => new Obligor { Notional = size, Credit = CreditCurve.Flat(Hazard) }),
    ]);

    /// <summary>Table 4, set 3, at correlation 0.5. A separately written calculation gives 25.45 too.</summary>
    [Fact]
    public void The_diversity_score_that_Duffie_and_Garleanu_print_as_25_2()
    {
        var bonds = new Portfolio([new() { Count = 100, Recovery = new UniformRecovery() }]);
        var thirdSet = DuffieGarleanu.ParameterSets[2];

        var score = bonds.DiversityScore(thirdSet, years: 10).Ok();

        Near.Equal(25.45, score, 0.05);
    }

    [Fact]
    public void Independent_unequal_bonds_score_the_reciprocal_of_their_Herfindahl_index()
    {
        var score = UnequalBonds.DiversityScore(Independence, Years).Ok();

        // (1 + 2 + 3 + 4)² / (1 + 4 + 9 + 16).
        Near.Equal(100.0 / 30, score, 1e-9);
    }

    [Fact]
    public void The_binomial_expansion_has_as_many_bonds_as_the_rounded_score()
    {
        var standIns = UnequalBonds.BinomialExpansion(Independence, Years).Ok();

        var distribution = standIns.LossDistribution(Independence, Years).Ok();

        // The score of 3.33 gives three bonds, which all survive with probability exp(-3 h t).
        Near.Equal(Math.Exp(-3 * Hazard * Years), distribution.Probabilities[0], 1e-12);
    }

    [Fact]
    public void A_certain_loss_has_no_diversity_score()
    {
        // The score is a ratio of variances, and a certain loss has none.
        var doomed = CashflowCdoTests.Clo.WithNames(name => name with { Credit = CreditCurve.Flat(20) });

        var faults = doomed.Portfolio.DiversityScore(new Gaussian(0.3), years: 3).Refused();

        Assert.Equal(FaultKind.NoAnswer, faults[0].Kind);
    }

    [Fact]
    public void Moodys_figures_follow_the_tables()
    {
        var oil = new Obligor
        {
            Count = 3,
            Sector = "oil",
            Credit = new Rated("BB"),
        };
        var retail = new Obligor
        {
            Count = 2,
            Sector = "retail",
            Credit = new Rated("B"),
        };
        var pool = new Portfolio([oil, retail]);

        // Three firms of one industry score 2, and two score 1.5: Duffie and Gârleanu (2001), table 2.
        Near.Equal(2 + 1.5, pool.MoodysDiversityScore().Ok(), 1e-12);

        // Moody's rating factors are 1350 for Ba2, and 2720 for B2.
        Near.Equal(((3 * 1350) + (2 * 2720)) / 5.0, pool.WeightedAverageRatingFactor().Ok(), 1e-9);
    }
}
