namespace Cdo.Properties;

/// <summary>Value-at-risk, expected shortfall, and each name's contribution to the shortfall.</summary>
public class TailProperties
{
    /// <summary>A value-at-risk is one of the possible losses, so it is exact but for rounding.</summary>
    private const double QuantileRounding = 1e-11;

    /// <summary>The error of a distribution, about 1e-9, over a tail as thin as 0.002.</summary>
    private const double ContributionError = 1e-6;

    [EveryModel(casesEach: 5)]
    public void Shortfall_is_at_least_value_at_risk_and_contributions_sum_to_it(AnyModel sample, Share confidence)
    {
        const double Rounding = 1e-12;
        const double RoundingOverThinTail = 1e-9;
        var names = sample.Deal.Portfolio.Names;
        var settings = new RiskSettings
        {
            Measures = [Measure.Tail, Measure.Contributions],
            Confidence = 0.5 + (0.499 * confidence.Value),
        };

        var report = sample.Deal.Risk(settings).Ok();

        foreach (var tail in report.Results.Append<TailMeasures>(report.Pool))
        {
            Near.AtMost(tail.ValueAtRisk.Value, tail.ExpectedShortfall.Value);
            Near.AtMost(tail.ProbabilityOfWipeOut.Value, tail.ProbabilityOfLoss.Value);
        }

        // The library scales the contributions to this sum. The next property checks each of them.
        var shortfall = report.Pool.ExpectedShortfall.Value;
        var contributions = report.Pool.ShortfallContributions.Select((part, row) => part * names[row].Count);
        Near.Equal(shortfall, contributions.Sum(), Rounding);

        // Every tranche's loss rises with the pool's, so all have their tails in the same outcomes, and shortfalls add.
        var trancheShortfalls = sample.Tranches.Select(
            (tranche, i) => report.Results[i].ExpectedShortfall.Value * (tranche.Detach - tranche.Attach)
        );
        Near.Equal(shortfall, trancheShortfalls.Sum(), RoundingOverThinTail);
    }

    /// <summary>
    /// Name i has a notional of 2^i, so the pool's loss, in units, spells out the set of defaults in binary. The loss
    /// distribution is then the law of the sets under any model, and owes nothing to the adjoint that allocates the
    /// tail.
    /// </summary>
    [EveryModel(casesEach: 3)]
    public void Contributions_equal_enumeration_under_every_model(AnyModel sample, Share thickness)
    {
        var rows = sample.Deal.Portfolio.Names;
        Obligor CreateName(int i) => rows[i % rows.Count] with { Count = 1, Notional = 1 << i, Recovery = 0.4 };
        Obligor[] names = [CreateName(0), CreateName(1), CreateName(2)];
        var deal = sample.Deal.WithPortfolio(names);
        var probabilityOfSet = deal.Loss().Ok().Results.Select(outcome => outcome.Probability).ToArray();
        Assert.Equal(1 << names.Length, probabilityOfSet.Length);

        // A tail thinner than the chance of any default has a value-at-risk above 0, which is what needs the adjoint.
        var tailProbability = Math.Max(0.002, thickness.Value * (1 - probabilityOfSet[0]));
        var expected = EnumeratedTail.Compute(names, probabilityOfSet, tailProbability);

        var settings = new RiskSettings { Measures = [Measure.Contributions], Confidence = 1 - tailProbability };
        var pool = deal.Risk(settings).Ok().Pool;

        AssertSameTail(expected, pool);
    }

    [Property(MaxTest = 30)]
    public void Tail_measures_equal_enumeration(SmallPool sample, Share thickness, bool inSectors)
    {
        // The library aims at this error in the probability of any loss.
        const double ProbabilityError = 1e-8;
        const double Years = 3;
        var tailProbability = 0.002 + (0.3 * thickness.Value);
        var gaussian = sample
            .Deal.WithWholeNotionals()
            .WithNames((name, i) => name with { Loading = null, Sector = $"{i}" });
        var probabilityOfSet = Oracle.EnumerateGaussianDefaults(gaussian, Years);
        var expected = EnumeratedTail.Compute(Oracle.Names(gaussian), probabilityOfSet, tailProbability);

        // Names alone in their sectors are the Gaussian copula, by another route through the code.
        var deal = inSectors ? gaussian.WithModel(new SectorCopula(sample.Correlation, 0.98)) : gaussian;
        var settings = new RiskSettings
        {
            Measures = [Measure.Contributions],
            Confidence = 1 - tailProbability,
            Years = Years,
        };
        var pool = deal.Risk(settings).Ok().Pool;

        AssertSameTail(expected, pool);
        Near.Equal(1 - probabilityOfSet[0], pool.ProbabilityOfLoss.Value, ProbabilityError);
    }

    private static void AssertSameTail(EnumeratedTail expected, PoolRisk pool)
    {
        Near.Equal(expected.ValueAtRisk, pool.ValueAtRisk.Value, QuantileRounding);
        Assert.All(expected.Contributions.Index(), name =>
            Near.Equal(name.Item, pool.ShortfallContributions[name.Index], ContributionError)
        );
    }
}
