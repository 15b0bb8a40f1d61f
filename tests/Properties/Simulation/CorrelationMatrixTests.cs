using MathNet.Numerics.Statistics;

namespace Cdo.Properties;

/// <summary>Matrices of correlations and of loadings, which only simulation can price.</summary>
public class CorrelationMatrixTests
{
    private static readonly Deal Simulated = TwelveNames.Deal.WithMethod(new MonteCarlo());

    [Theory]
    [InlineData(null)]
    [InlineData(5.0)]
    public void Flat_matrices_price_as_the_one_factor_copula(double? degrees)
    {
        Copula oneFactor = degrees is null ? new Gaussian(0.3) : new StudentCopula(0.3, degrees.Value);
        var exact = TwelveNames.Deal.WithModel(oneFactor);
        var correlations = TwelveNames.CreateMatrix((_, _) => 0.3) with { DegreesOfFreedom = degrees };

        // The squares of these add up to the same correlation.
        ValueArray<double> twoLoadings = [-Math.Sqrt(0.1), Math.Sqrt(0.2)];
        var loadings = new LoadingMatrix([.. Enumerable.Repeat(twoLoadings, TwelveNames.Count)])
        {
            DegreesOfFreedom = degrees,
        };

        SimulationProperties.AssertAgreement(exact, Simulated.WithModel(correlations));
        SimulationProperties.AssertAgreement(exact, Simulated.WithModel(loadings));
    }

    [Fact]
    public void A_matrix_of_blocks_prices_as_the_sector_copula()
    {
        static bool ShareSector(int i, int j) => i % TwelveNames.Sectors == j % TwelveNames.Sectors;
        var exact = TwelveNames.Deal.WithModel(new SectorCopula(0.1, 0.6));
        var blocks = TwelveNames.CreateMatrix((i, j) => ShareSector(i, j) ? 0.6 : 0.1);

        SimulationProperties.AssertAgreement(exact, Simulated.WithModel(blocks));
    }

    [Fact]
    public void A_matrix_reduces_to_the_factors_that_made_it()
    {
        // The reduction iterates, and stops short of an exact fit. Its residual is then a plain sum.
        const double IterationError = 1e-8;
        const double RelativeRounding = 1e-12;
        static double FirstLoading(int i) => 0.3 + (0.04 * i);
        static double Correlation(int i, int j) =>
            (FirstLoading(i) * FirstLoading(j)) + (0.2 * Math.Cos(i) * Math.Cos(j));
        var matrix = TwelveNames.CreateMatrix(Correlation);

        var toOneFactor = matrix.Reduce(1).Ok();
        var toTwoFactors = matrix.Reduce(2).Ok();

        Near.Equal(0, toTwoFactors.Residual, IterationError);
        Near.Equal(Correlation(3, 7), ImplyCorrelation(toTwoFactors.Model, 3, 7), IterationError);

        var misses =
            from i in Enumerable.Range(0, TwelveNames.Count)
            from j in Enumerable.Range(0, i)
            select Correlation(i, j) - ImplyCorrelation(toOneFactor.Model, i, j);
        Near.Relative(misses.RootMeanSquare(), toOneFactor.Residual, RelativeRounding);
    }

    /// <summary>The example of Higham (2002), whose least eigenvalue is 1 - √2. He prints four decimals.</summary>
    [Fact]
    public void An_impossible_matrix_is_refused_or_replaced_by_the_nearest()
    {
        const double PrintedRounding = 5e-5;
        var impossible = new CorrelationMatrix([
            [1, 1, 0],
            [1, 1, 1],
            [0, 1, 1],
        ]);
        var threeNames = TwelveNames.Deal.Portfolio.Names.Take(3);
        var deal = TwelveNames.Deal.WithPortfolio(threeNames).WithMethod(new MonteCarlo { Paths = 1000 });

        var fault = deal.WithModel(impossible).Price().SingleFault();
        var nearest = impossible.Nearest().Ok();
        var onNearest = deal.WithModel(nearest).Prices();
        var onReplaced = deal.WithModel(impossible with { UseNearest = true }).Prices();

        Assert.Contains("eigenvalue -0.414214", fault.Message, StringComparison.Ordinal);
        Near.Equal(0.7607, nearest.Correlations[0][1], PrintedRounding);
        Near.Equal(0.1573, nearest.Correlations[0][2], PrintedRounding);
        Near.Spreads(onNearest, onReplaced);

        // The errors of 1,000 paths could hide a slightly wrong matrix. On the same paths, the same matrix gives the
        // same spreads.
        const double RelativeRounding = 1e-6;
        foreach (var (i, price) in onNearest.Index())
            Near.Relative(price.ParSpreadBp, onReplaced[i].ParSpreadBp, RelativeRounding);
    }

    /// <summary>ρ_ij = Σ a_ik a_jk, over the factors k.</summary>
    private static double ImplyCorrelation(LoadingMatrix model, int i, int j) =>
        model.Loadings[i].Select((loading, k) => loading * model.Loadings[j][k]).Sum();
}
