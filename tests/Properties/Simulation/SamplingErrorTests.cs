using Cdo.Functional.Kernels;
using MathNet.Numerics.Statistics;

namespace Cdo.Properties;

/// <summary>The random numbers, the standard errors that come of them, and the ways to make those smaller.</summary>
public class SamplingErrorTests
{
    private const int Draws = 100_000;

    [Theory]
    [InlineData(true, true, true)]
    [InlineData(false, false, false)]
    [InlineData(false, true, true)]
    public void The_95_percent_interval_covers_the_true_spread_that_often(bool stratify, bool importance, bool control)
    {
        // Of 400 runs, 380 should cover it. The range is three standard deviations, of √(400 × 0.95 × 0.05), each way.
        const int Runs = 400;
        const int FewestCovering = 367;
        const int MostCovering = 393;
        var method = new MonteCarlo
        {
            Paths = 4096,
            Stratify = stratify,
            ImportanceSampling = importance,
            ControlVariate = control,
        };
        ValueArray<SwapPrice> Simulate(int seed) => TwelveNames.Deal.WithMethod(method with { Seed = seed }).Prices();

        var runs = Enumerable.Range(0, Runs).Select(Simulate).ToArray();

        foreach (var (i, exact) in TwelveNames.Deal.Prices().Index())
        {
            var covering = runs.Count(run => Math.Abs(run[i].ParSpreadBp - exact.ParSpreadBp) <= 1.96 * run[i].ErrorBp);
            Assert.InRange(covering, FewestCovering, MostCovering);
        }
    }

    [Fact]
    public void A_target_error_stops_the_run()
    {
        var deal = TwelveNames.Deal.WithMethod(new MonteCarlo { Paths = 10_000_000, TargetErrorBp = 5 });

        var largestErrorBp = deal.Prices().Max(price => price.ErrorBp);

        // An error far below the target would mean that the run went on too long.
        Assert.InRange(largestErrorBp, 4, 5);
    }

    [Fact]
    public void A_missed_target_is_a_warning()
    {
        var deal = TwelveNames.Deal.WithMethod(new MonteCarlo { Paths = 1000, TargetErrorBp = 5 });

        var warnings = deal.Price().Ok().Warnings;

        Assert.Contains(warnings, warning => warning.Code == WarningCode.Accuracy);
    }

    [Fact]
    public void A_tranche_that_few_paths_reach_has_a_warning()
    {
        // The pool loses 60% if every name defaults.
        var deal = TwelveNames.Deal.WithMethod(new MonteCarlo { Paths = 1000 }).WithProducts(new Tranche(0.59, 1));

        var warnings = deal.Price().Ok().Warnings;

        Assert.Contains(warnings, warning => warning.Code == WarningCode.FewEvents);
    }

    [Fact]
    public void Variance_reduction_gains_tenfold_on_a_senior_tranche()
    {
        var deal = Example.Index.WithProducts(new Tranche(0.3, 1));

        double MeasureVariance(bool reduced)
        {
            var method = new MonteCarlo
            {
                Stratify = reduced,
                ImportanceSampling = reduced,
                ControlVariate = reduced,
            };
            return Math.Pow(deal.WithMethod(method).Prices()[0].ErrorBp, 2);
        }

        var gain = MeasureVariance(reduced: false) / MeasureVariance(reduced: true);

        Near.AtMost(10, gain);
    }

    [Fact]
    public void Random_streams_are_uniform_and_unrelated()
    {
        // Kolmogorov and Smirnov's limit at a significance of 0.1%, and four standard errors of a correlation.
        var largestDistance = 1.95 / Math.Sqrt(Draws);
        var largestCorrelation = 4 / Math.Sqrt(Draws);

        var byPath = DrawSeries(path => new RandomStream(1, path).Uniform(0, 0));
        var nextPath = DrawSeries(path => new RandomStream(1, path + 1).Uniform(0, 0));
        var nextSeed = DrawSeries(path => new RandomStream(2, path).Uniform(0, 0));
        var nextChannel = DrawSeries(path => new RandomStream(1, path).Uniform(1, 0));
        var withinOnePath = DrawSeries(index => new RandomStream(1, 0).Uniform(0, index));

        double[][] others = [nextPath, nextSeed, nextChannel, withinOnePath];
        Assert.All(others.Prepend(byPath), series => Near.AtMost(MeasureDistanceFromUniform(series), largestDistance));
        Assert.All(others, series => Near.Equal(0, Correlation.Pearson(byPath, series), largestCorrelation));
    }

    [Fact]
    public void Eight_uniforms_at_once_equal_their_scalar_twins()
    {
        const int Channel = 2;
        const int FirstIndex = 16;
        var stream = new RandomStream(5, 6);

        var lanes = stream.Uniforms(Channel, FirstIndex);

        for (var lane = 0; lane < 8; lane++)
            Assert.Equal(stream.Uniform(Channel, FirstIndex + lane), lanes[lane]);
    }

    private static double[] DrawSeries(Func<int, double> draw) => [.. Enumerable.Range(0, Draws).Select(draw)];

    /// <summary>The largest gap between the sample's distribution function and that of the uniform law.</summary>
    private static double MeasureDistanceFromUniform(double[] sample) =>
        sample.Order().Select((value, rank) => Math.Abs(value - ((double)rank / sample.Length))).Max();
}
