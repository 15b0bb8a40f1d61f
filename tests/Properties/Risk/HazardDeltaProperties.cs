namespace Cdo.Properties;

/// <summary>
/// Hazard deltas, which mostly come from the adjoint of the recursion, against bumping and repricing. The affine and
/// structural models are bumped in <see cref="DynamicDeltaProperties"/>.
/// </summary>
[Properties(MaxTest = 30)]
public class HazardDeltaProperties
{
    private const double HazardStep = 1e-5;

    /// <summary>Added to every hazard, so that a bump down cannot take it below that of a common shock.</summary>
    private const double HazardMargin = 0.001;

    /// <summary>From here on, the kink that equal names have at a dependence of 1 is too sharp for the step.</summary>
    private const double NearlyComonotone = 0.999;

    [Property(MaxTest = 120)]
    public void Hazard_deltas_equal_central_differences_under_every_static_model(
        AnyStaticModel sample,
        bool fallingRecovery,
        bool largePool
    )
    {
        var deal = sample.Deal.WithRunningBp(Sensitivities.RunningBp).WithNames(name => name.RaiseHazard(HazardMargin));
        var allowsFallingRecovery = sample.Model.HasLatentVariables;
        if (fallingRecovery && allowsFallingRecovery)
            deal = deal.WithNames(name => name with { Recovery = new KrekelRecovery(0.4) });

        // A large pool has no noise of its own to smooth its strikes, and prices only tranches.
        var dependence = MeasureDependence(sample.Model);
        var suitsLargePool = sample.Model is Gaussian or DoubleT && dependence is > 0.05 and < 0.95;
        deal =
            largePool && suitsLargePool
                ? deal.WithMethod(new LargePool())
                : deal.WithProducts([.. deal.Products, new Cds { RunningBp = 70 }]);

        if (dependence < NearlyComonotone)
            AssertDeltaOfOneName(deal);
        else
            AssertDeltaOfWholeRow(deal);
    }

    [Property(MaxTest = 20)]
    public void Basket_deltas_equal_central_differences(SmallPool sample, bool equalPayouts)
    {
        // Equal payouts take the adjoint, and unequal ones are repriced.
        var deal = sample.Deal.WithPortfolio(sample.Deal.Portfolio.Names.Take(4)).WithAnnualDates(2);
        if (equalPayouts)
            deal = deal.WithNames(name => name with { Notional = 1, Recovery = 0.4 });

        AssertDeltaOfOneName(deal.WithBasketsOfAllRanks().WithRunningBp(200));
    }

    [Property]
    public void Base_correlation_deltas_equal_central_differences(GaussianPool sample, Share slope, bool linear)
    {
        // The points lie between the strikes that are generated, which are multiples of 0.5%.
        BasePoint[] points =
        [
            new(0.031, 0.2),
            new(0.101, 0.2 + (0.2 * slope.Value)),
            new(0.301, 0.2 + (0.4 * slope.Value)),
        ];
        var interpolation = linear ? StrikeInterpolation.LinearCorrelation : default;
        var curve = new BaseCorrelation([.. points]) { Interpolation = interpolation };
        var deal = sample.Deal.WithRunningBp(Sensitivities.RunningBp).WithModel(curve);

        AssertDeltaOfOneName(deal);

        // Moving all points together equals moving each in turn. Both sides are themselves finite differences.
        var differencingError = 2e-3 * Oracle.TotalNotional(deal);
        Assert.All(deal.MeasureSwaps(Measure.Correlation, Measure.Parameters), risk =>
            Near.Equal(risk.CorrelationDelta.Value, risk.ParameterDeltas.Sum(point => point.Delta), differencingError)
        );
    }

    [Fact]
    public void Deltas_of_the_published_Meixner_model_equal_central_differences()
    {
        var model = new Meixner(0.2, 2.6, -0.7) { Threshold = MeixnerThreshold.AsPublished };

        AssertDeltaOfOneName(Example.Index.WithRunningBp(Sensitivities.RunningBp).WithModel(model));
    }

    [Fact]
    public void Deltas_of_a_loan_book_equal_central_differences()
    {
        // Sizes 1, √2 and √3 share no unit. An inexact lattice is promised to 1e-3, and each side has its own.
        const double RelativeLatticeError = 2e-3;
        const int LoansPerRow = 3000;
        const int BumpedRow = 1;
        var loans = Enumerable
            .Range(1, 3)
            .Select(i => new Obligor { Count = LoansPerRow, Notional = Math.Sqrt(i) }.WithHazard(0.01 * i));
        var deal = Example.Index.WithRunningBp(Sensitivities.RunningBp).WithPortfolio(loans).WithAnnualDates(3);
        Deal BumpRow(double by) => deal.WithRow(BumpedRow, loan => loan.RaiseHazard(by));
        var expected = Sensitivities.DifferentiateAtOwnAccuracy(BumpRow, step: 1e-4);

        var risks = deal.MeasureSwaps(Measure.HazardDeltas);

        Assert.All(expected.Index(), swap =>
            Near.Relative(swap.Item, LoansPerRow * risks[swap.Index].HazardDeltas[BumpedRow], RelativeLatticeError)
        );
    }

    [EveryModel(casesEach: 2)]
    public void Deltas_add_across_tranches(AnyModel sample)
    {
        // All are found in one pass, so the errors at a strike cancel between the tranches on either side.
        const double RelativeSumError = 1e-6;
        var deal = sample.Deal.WithProducts([new Tranche(0, 1), .. sample.Deal.Products]);

        var risks = deal.MeasureSwaps(Measure.HazardDeltas);

        for (var row = 0; row < deal.Portfolio.Names.Count; row++)
        {
            var sumOfTranches = risks.Skip(1).Sum(tranche => tranche.HazardDeltas[row]);
            Near.Relative(risks[0].HazardDeltas[row], sumOfTranches, RelativeSumError);
        }
    }

    [Property]
    public void Deltas_add_across_names(AnyStaticModel sample)
    {
        var deal = sample
            .Deal.WithProducts([new Tranche(0, 1), .. sample.Deal.Products])
            .WithNames(name => name.RaiseHazard(HazardMargin));

        Sensitivities.AssertDeltasAddUpToParallelShift(deal, HazardStep);
    }

    /// <summary>The correlation that decides whether names move as one. A model with none counts as 0.5.</summary>
    private static double MeasureDependence(Copula model) =>
        model switch
        {
            SectorCopula sectors => sectors.IntraSector,
            StochasticCorrelation { SystemicProbability: > 0 } => 1,
            StochasticCorrelation { AlternateCorrelation: > NearlyComonotone } => 1,
            _ => (double?)model.GetType().GetProperty(nameof(Gaussian.Correlation))?.GetValue(model) ?? 0.5,
        };

    /// <summary>One name of the first row is split off and bumped.</summary>
    private static void AssertDeltaOfOneName(Deal deal)
    {
        Deal BumpOneName(double by) =>
            deal with
            {
                Portfolio = deal.Portfolio.ChangeOneName(0, name => name.RaiseHazard(by)),
            };

        AssertFirstRowHasDeltas(deal, Sensitivities.Differentiate(BumpOneName, HazardStep));
    }

    /// <summary>
    /// At a dependence of 1, equal names default together. One that is bumped up goes first, and one that is bumped
    /// down goes last, so the value has a kink there. It has none when the whole row moves, and the manual gives each
    /// name an equal share of that delta.
    /// </summary>
    private static void AssertDeltaOfWholeRow(Deal deal)
    {
        // The value still bends sharply where the thresholds of two rows pass each other, so the step is finer.
        const double FineStep = HazardStep / 10;
        Deal BumpRow(double by) => deal.WithRow(0, name => name.RaiseHazard(by));
        var rowDeltas = Sensitivities.Differentiate(BumpRow, FineStep);

        AssertFirstRowHasDeltas(deal, [.. rowDeltas.Select(delta => delta / deal.Portfolio.Names[0].Count)]);
    }

    /// <summary>A delta that is smaller than the name's notional is held to the same share of that notional.</summary>
    private static void AssertFirstRowHasDeltas(Deal deal, double[] expectedBySwap)
    {
        var notional = deal.Portfolio.Names[0].Notional;

        var risks = deal.MeasureSwaps(Measure.HazardDeltas);

        foreach (var (swap, expected) in expectedBySwap.Index())
        {
            var tolerance = Sensitivities.RelativeError * Math.Max(notional, Math.Abs(expected));
            Near.Equal(expected, risks[swap].HazardDeltas[0], tolerance);
        }
    }
}
