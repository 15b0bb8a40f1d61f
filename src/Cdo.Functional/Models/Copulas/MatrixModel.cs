using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// A Gaussian or Student copula with one row of numbers for each row of the portfolio, which must each be one name.
/// It is priced by simulation.
/// </summary>
public abstract record MatrixModel : JointModel
{
    /// <summary>The most columns of a matrix. The work of factorising one grows with the cube of its size.</summary>
    private protected const int MostNames = 1000;

    /// <summary>How far numbers that were typed or exported may miss an exact condition.</summary>
    private protected const double Rounding = 1e-9;

    /// <summary>With these degrees of freedom, at least 1, the copula is Student's. Left out, it is Gaussian.</summary>
    public double? DegreesOfFreedom { get; init; }

    internal override string? NeedsSimulation => "a model of many factors";

    internal override bool HasLatentVariables => true;

    /// <summary>The key of the matrix in a deal file.</summary>
    private protected abstract string MatrixKey { get; }

    private protected abstract int RowCount { get; }

    internal override void Validate(Check check) =>
        check.Within("degreesOfFreedom", DegreesOfFreedom, StudentCopula.DegreesRange);

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter)
    {
        var loadingsByFactor = ArrangeByFactor(ComputeLoadings(meter), pool);
        Fin<DefaultSampler> CreateSampler(StudentScale? scale) =>
            SimulatedPool
                .Create(pool, horizon)
                .Map<DefaultSampler>(simulated => new MatrixSampler(simulated, loadingsByFactor, scale, meter));

        if (DegreesOfFreedom is { } degrees)
            return () => StudentScale.Create(degrees, meter).Bind(CreateSampler);

        return () => CreateSampler(scale: null);
    }

    /// <summary>Checks one correlation or loading.</summary>
    private protected static void ValidateEntry(double entry, Check check) =>
        check.Within("", entry, new Interval(-1, 1));

    /// <summary>For each row of the portfolio, its loadings on independent standard normal factors.</summary>
    private protected abstract double[][] ComputeLoadings(WorkMeter meter);

    private protected override void ValidatePortfolio(Check check, Portfolio portfolio, double horizon)
    {
        if (RowCount != portfolio.Names.Count)
        {
            var allowed = $"one for each row of the portfolio, {Text.Show(portfolio.Names.Count)}";
            check.Fail(FaultKind.Conflict, $"model.{MatrixKey}", $"{Text.Show(RowCount)} rows", allowed);
        }

        portfolio.CheckRows(check, RequireOneName);
    }

    private static void RequireOneName(Obligor name, Check check)
    {
        const string Allowed = "1, since the model's matrix has a row for each name";
        if (name.Count != 1)
            check.Fail(FaultKind.Conflict, "count", Text.Show(name.Count), Allowed);
    }

    /// <summary>
    /// For each factor, the loadings of the surviving names. All change sign if that is needed to make low values of
    /// the first factor the bad states, which leaves the correlations as they are.
    /// </summary>
    private static double[][] ArrangeByFactor(double[][] loadingsByRow, Pool pool)
    {
        var sign = loadingsByRow.Sum(loadings => loadings[0]) < 0 ? -1 : 1;
        var survivors = loadingsByRow.Where((_, row) => pool.PoolRowOf[row] >= 0).ToArray();
        double[] LoadingsOn(int factor) => Array.ConvertAll(survivors, loadings => sign * loadings[factor]);

        return [.. Enumerable.Range(0, loadingsByRow[0].Length).Select(LoadingsOn)];
    }
}
