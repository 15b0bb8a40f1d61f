using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A Gaussian or Student copula with one row of numbers for each row of the portfolio, which must each be one name. It is priced by simulation.</summary>
public abstract record MatrixModel : JointModel
{
    private protected const int MostNames = 1000;

    /// <summary>With these degrees of freedom, at least 1, the copula is Student's. Left out, it is Gaussian.</summary>
    public double? DegreesOfFreedom { get; init; }

    internal override string? NeedsSimulation => "a model of many factors";

    private protected abstract (string Key, int Count) Rows { get; }

    internal override void Validate(Check check) => check.Within("degreesOfFreedom", DegreesOfFreedom, new(1, 1e9));

    internal override void Validate(Check check, Portfolio portfolio, double horizon)
    {
        RefuseLoadings(check, portfolio);
        if (Rows.Count != portfolio.Names.Count)
            check.Fail(
                FaultKind.Conflict,
                $"model.{Rows.Key}",
                $"{Text.Show(Rows.Count)} rows",
                $"one for each row of the portfolio, {Text.Show(portfolio.Names.Count)}"
            );
        portfolio.CheckRows(check, static (name, check) =>
            _ =
                name.Count == 1
                || check.Fail(
                    FaultKind.Conflict,
                    "count",
                    Text.Show(name.Count),
                    "1, since the model's matrix has a row for each name"
                )
        );
    }

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon)
    {
        // The first factor is turned so that its low values are the bad states.
        var loadings = FactorLoadings(pool.Meter);
        var sign = loadings.Sum(row => row[0]) < 0 ? -1 : 1;
        double[][] columns =
        [
            .. loadings[0]
                .Select(
                    (_, k) =>
                        loadings.Where((_, row) => pool.PoolRowOf[row] >= 0).Select(row => sign * row[k]).ToArray()
                ),
        ];
        return () =>
        {
            var (student, factors) = (
                DegreesOfFreedom is { } degrees ? new StudentScale(degrees) : null,
                new double[columns.Length]
            );
            void Common(LatentSampler path, RandomStream stream, double principal)
            {
                stream.Normals(RandomChannel.Common, factors);
                (factors[0], path.Scale) = (StandardNormal.Quantile(principal), student?.Draw(stream) ?? 1);
                Array.Clear(path.Shifts);
                path.Work.Add(columns.Length * (10 + (path.Shifts.Length / 4.0)));
                for (var k = 0; k < columns.Length; k++)
                    MatrixKernel.AddScaled(factors[k], columns[k], path.Shifts);
            }

            return new LatentSampler(pool, horizon, Common, student?.Laws(pool)).WithWeights(name =>
                Thresholds.OwnWeight(Math.Min(1, Math.Sqrt(columns.Sum(column => column[name] * column[name]))))
            );
        };
    }

    private protected abstract double[][] FactorLoadings(WorkMeter meter);
}
