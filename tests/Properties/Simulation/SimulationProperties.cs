namespace Cdo.Properties;

/// <summary>Simulated prices and deltas against semi-analytic ones, and against themselves in parts.</summary>
public class SimulationProperties
{
    /// <summary>Chance exceeds this once in 150,000 comparisons, and the suite makes under a thousand.</summary>
    private const double StandardErrors = 4.5;

    /// <summary>
    /// The ways in which a generated deal is changed, so that each part of a path's payoff is reached.
    /// </summary>
    private enum Variant
    {
        Dated,
        RandomRecovery,
        FallingRecovery,
        Baskets,
        Seasoned,
        Plain,
    }

    /// <summary>
    /// The affine model has the next property. The structural models have neither: simulation prices the model itself,
    /// and the other methods an approximation to it. <see cref="DynamicModelTests"/> compares those.
    /// </summary>
    [Property(MaxTest = 130)]
    public void Simulation_agrees_with_the_semi_analytic_price(
        AnyStaticModel sample,
        int seed,
        Share variant,
        Share day
    ) => AssertVariantAgrees(sample, seed, variant, day);

    [Property(MaxTest = 8)]
    public void Simulated_intensities_agree_with_the_semi_analytic_price(
        AffinePool sample,
        int seed,
        Share variant,
        Share day
    ) => AssertVariantAgrees(sample, seed, variant, day);

    [EveryModel(casesEach: 2)]
    public void Threads_and_ranges_change_no_bit(AnyModel sample)
    {
        // The first range is a whole number of batches of 32.
        const int Paths = 3200;
        const int FirstPaths = 992;
        var deal = sample.Deal.WithMethod(new MonteCarlo { Paths = Paths, Seed = long.MaxValue });

        var inOneRun = deal.Price().Ok();
        var onThreeThreads = deal.ThroughJson().Price(new Execution { Threads = 3 }).Ok();
        var firstPart = deal.Simulate(0, FirstPaths).Ok();
        var secondPart = deal.Simulate(FirstPaths, Paths - FirstPaths).Ok();
        var fromParts = deal.PriceFrom(secondPart.Merge(firstPart).Ok()).Ok();

        Assert.Equal(inOneRun, onThreeThreads);
        Assert.Equal(inOneRun, fromParts);

        // No path may be counted twice.
        var overlap = firstPart.Merge(firstPart).SingleFault();
        Assert.Equal("other", overlap.Path);
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("student")]
    [InlineData("clayton")]
    [InlineData("shock")]
    public void Simulated_deltas_agree_with_the_adjoint_and_the_conditional_ones_are_steadier(string kind)
    {
        Copula model = kind switch
        {
            "gaussian" => new Gaussian(0.3),
            "student" => new StudentCopula(0.3, 5),
            "clayton" => new Clayton(0.5),
            _ => new MarshallOlkin(0.003),
        };
        var tranches = TwelveNames.Deal.Products.OfType<Tranche>();
        var deal = TwelveNames.Deal.WithModel(model).WithProducts(tranches);
        int[] checkedRows = [0, 5, 11];

        var adjoint = deal.MeasureSwaps(Measure.HazardDeltas);
        var conditional = SimulateDeltas(deal, DeltaEstimator.Conditional);
        var bumped = SimulateDeltas(deal, DeltaEstimator.Bump);

        for (var swap = 0; swap < deal.Products.Count; swap++)
        {
            foreach (var row in checkedRows)
            {
                var exact = adjoint[swap].HazardDeltas[row];
                var conditionalError = conditional[swap].HazardDeltaErrors[row];
                var bumpedError = bumped[swap].HazardDeltaErrors[row];
                Near.Equal(exact, conditional[swap].HazardDeltas[row], StandardErrors * conditionalError);
                Near.Equal(exact, bumped[swap].HazardDeltas[row], StandardErrors * bumpedError);

                // Under a common shock, the conditional estimator is not held to a gain.
                if (model is not MarshallOlkin)
                    Near.AtMost(3 * conditionalError, bumpedError);
            }
        }
    }

    /// <summary>Asserts that each simulated spread is within its sampling error of the semi-analytic one.</summary>
    internal static void AssertAgreement(Deal exact, Deal simulated)
    {
        // With too few events for a standard error to mean anything, a spread may miss by 50 total losses in a year.
        const double FewEventsAllowanceBp = 50 * 1e4;

        // On market dates, the two methods may differ this much in how they treat the time within a period.
        const double RelativeDatingError = 2e-4;
        const double RoundingBp = 1e-6;

        var report = simulated.Price().Ok();
        foreach (var (i, expected) in exact.Prices().Index())
        {
            var estimate = report.Swaps[i];
            var hasFewEvents = report.Warnings.Any(warning => warning.Path == $"products[{i}]");
            var methodGapBp = exact.ValuationDate is null ? RoundingBp : RelativeDatingError * expected.ParSpreadBp;
            var toleranceBp = hasFewEvents
                ? FewEventsAllowanceBp / estimate.Paths.Value
                : (StandardErrors * estimate.ErrorBp) + expected.ErrorBp + methodGapBp;
            Near.Equal(expected.ParSpreadBp, estimate.ParSpreadBp, toleranceBp);
        }
    }

    private static void AssertVariantAgrees(Sample sample, int seed, Share choice, Share day)
    {
        var variant = (Variant)(int)(Enum.GetValues<Variant>().Length * choice.Value);
        var withIndex = sample.Deal.WithProducts([.. sample.Deal.Products, new Cds()]);
        var deal = ApplyVariant(withIndex, variant, day);

        AssertAgreement(deal, deal.WithMethod(new MonteCarlo { Paths = 20_000, Seed = seed }));
    }

    /// <summary>A model that refuses a falling recovery keeps its plain deal.</summary>
    private static Deal ApplyVariant(Deal deal, Variant variant, Share day) =>
        variant switch
        {
            Variant.Dated => deal.WithMarketDates("1Y", day, rate: day),
            Variant.RandomRecovery => MakeRecoveriesRandom(deal),
            Variant.FallingRecovery when deal.Model.HasLatentVariables => MakeRecoveriesFall(deal),
            Variant.Baskets => ReplaceTranchesByBaskets(deal),
            Variant.Seasoned => AddPastDefault(deal),
            _ => deal,
        };

    /// <summary>A continuous recovery needs a fine lattice, so only three of the quicker models take one.</summary>
    private static Deal MakeRecoveriesRandom(Deal deal)
    {
        if (deal.Model is Gaussian or Clayton or DoubleT)
        {
            var uniform = deal.WithNames(name => name with { Recovery = new UniformRecovery() });
            return uniform.WithRow(0, name => name with { Recovery = new BetaRecovery(0.3, 0.25) });
        }

        var discrete = new DiscreteRecovery([new(0.2, 0.3), new(0.6, 0.7)]);
        return deal.WithNames(name => name with { Recovery = discrete });
    }

    private static Deal MakeRecoveriesFall(Deal deal) =>
        deal.WithNames(name => name with { Recovery = new KrekelRecovery(0.4) });

    private static Deal ReplaceTranchesByBaskets(Deal deal)
    {
        Obligor[] names = [.. deal.Portfolio.Names.Take(3).Select(name => name with { Count = 1 })];
        return deal.WithPortfolio(names).WithProducts(new NthToDefault(1), new NthToDefault(Math.Min(2, names.Length)));
    }

    private static Deal AddPastDefault(Deal deal)
    {
        var defaulted = new Obligor
        {
            Defaulted = true,
            Notional = 0.5,
            Recovery = 0.6,
        };
        return deal.WithPortfolio([defaulted, .. deal.Portfolio.Names]);
    }

    private static ValueArray<SwapRisk> SimulateDeltas(Deal deal, DeltaEstimator estimator)
    {
        var settings = new RiskSettings { Measures = [Measure.HazardDeltas], Estimator = estimator };
        return deal.WithMethod(new MonteCarlo { Paths = 40_000 }).Risk(settings).Ok().Results;
    }
}
