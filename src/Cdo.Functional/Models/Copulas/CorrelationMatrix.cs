using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>The full matrix of correlations among the names' latent variables. It must be positive semi-definite.</summary>
/// <param name="Correlations">By rows, in the portfolio's order: symmetric, with ones on the diagonal.</param>
public sealed record CorrelationMatrix(ValueArray<ValueArray<double>> Correlations) : MatrixModel
{
    private const double Rounding = 1e-9;

    /// <summary>Whether a matrix that is not positive semi-definite is replaced by <see cref="Nearest"/> rather than refused.</summary>
    public bool UseNearest { get; init; }

    private protected override (string, int) Rows => ("correlations", Correlations.Count);

    /// <summary>The valid matrix with the least sum of squared differences from this one, by Higham's alternating projections.</summary>
    public Fin<CorrelationMatrix> Nearest(Execution? execution = null) =>
        Call.Run(execution, call =>
            new Check(call)
                .Part("model", this with { UseNearest = true })
                .Then(() => this with { UseNearest = false, Correlations = Frozen(Projected(call.Meter)) })
        );

    /// <summary>
    /// The loadings on a few factors that best give the correlations off the diagonal: principal components, repeated with
    /// the diagonal that the last ones imply. Andersen, Sidenius and Basu, as in Neier (2009), section 3.4.
    /// </summary>
    public Fin<FactorReduction> Reduce(int factors, Execution? execution = null) => Call.Run(execution, call =>
        {
            var check = new Check(call).Part("model", this);
            check.Within("factors", factors, new(1, Math.Max(1, Correlations.Count)));
            return check.Then(() =>
            {
                var target = Valid(call.Meter);
                var loadings = Components(SymmetricMatrix.Eigenpairs(target, call.Meter), factors);
                for (
                    var pass = 0;
                    pass < 500
                        && SetDiagonal(target, i => Math.Min(1, MatrixKernel.Dot(loadings[i], loadings[i]))) >= 1e-10;
                    pass++
                )
                    loadings = Components(SymmetricMatrix.Eigenpairs(target, call.Meter), factors);

                loadings = Array.ConvertAll(loadings, row => Scaled(row, atLeast: 1));
                var squares = SymmetricMatrix
                    .RowProducts(loadings, call.Meter)
                    .Select(
                        (row, i) => row.Select((fitted, j) => i == j ? 0 : Math.Pow(fitted - target[i][j], 2)).Sum()
                    )
                    .Sum();
                return new FactorReduction(
                    new LoadingMatrix(Frozen(loadings)) { DegreesOfFreedom = DegreesOfFreedom },
                    Math.Sqrt(squares / Math.Max(1, target.Length * (target.Length - 1.0)))
                );
            });
        });

    internal override void Validate(Check check)
    {
        var (size, i) = (Correlations.Count, -1);
        var square = check.Each("correlations", Correlations, MostNames, (row, check) =>
        {
            if (row.Count != size)
                check.Fail(
                    FaultKind.Conflict,
                    "",
                    $"{Text.Show(row.Count)} entries",
                    $"as many as there are rows, {Text.Show(size)}"
                );
            else
                check.Each("", row, size, static (correlation, check) => check.Within("", correlation, new(-1, 1)));
        });
        var symmetric = square && check.Each("correlations", Correlations, MostNames, (row, check) =>
            {
                for (int j = 0, own = ++i; j <= own; j++)
                {
                    using var entry = check.At("", j);
                    if (Math.Abs(row[j] - (j == own ? 1 : Correlations[j][own])) > Rounding)
                        check.Fail(
                            FaultKind.Conflict,
                            "",
                            Text.Show(row[j]),
                            j == own
                                ? "1 on the diagonal"
                                : $"the same as across the diagonal, {Text.Show(Correlations[j][own])}"
                        );
                }
            });
        if (symmetric && !UseNearest)
        {
            var meter = check.Meter;
            _ =
                SymmetricMatrix.HasEigenvaluesAbove(Given(meter), -Rounding, meter)
                || check.Fail(
                    FaultKind.OutOfRange,
                    "correlations",
                    $"a matrix with the eigenvalue {Text.Rounded(SymmetricMatrix.Eigenpairs(Given(meter), meter)[^1].Value)}",
                    "a positive semi-definite one, or useNearest to take the nearest that is"
                );
        }

        base.Validate(check);
    }

    /// <summary>The lowest eigenvalue is left to the names' own noise, so that they stay independent given the factors.</summary>
    private protected override double[][] FactorLoadings(WorkMeter meter)
    {
        var eigen = SymmetricMatrix.Eigenpairs(Valid(meter), meter);
        var above = Array.ConvertAll(eigen, pair => pair with { Value = pair.Value - Math.Max(0, eigen[^1].Value) });
        return Components(above, Math.Max(1, above.Count(pair => pair.Value > 1e-12)));
    }

    /// <summary>By name, its entries in the first eigenvectors, each times the root of its eigenvalue, or zero if that is negative.</summary>
    private static double[][] Components((double Value, double[] Vector)[] eigen, int count)
    {
        var first = eigen[..count];
        return
        [
            .. eigen.Select(
                (_, name) => Array.ConvertAll(first, pair => pair.Vector[name] * Math.Sqrt(Math.Max(0, pair.Value)))
            ),
        ];
    }

    /// <summary>A row over its length, or over <paramref name="atLeast"/> if that is more.</summary>
    private static double[] Scaled(double[] row, double atLeast) =>
        Math.Max(atLeast, Math.Sqrt(MatrixKernel.Dot(row, row))) is var length
            ? Array.ConvertAll(row, entry => entry / length)
            : row;

    /// <summary>Gives the largest change.</summary>
    private static double SetDiagonal(double[][] matrix, Func<int, double> entry) =>
        matrix.Select((row, i) => Math.Abs(row[i] - (row[i] = entry(i)))).Max();

    private static ValueArray<ValueArray<double>> Frozen(double[][] matrix) =>
        [.. matrix.Select(row => new ValueArray<double>(row))];

    private double[][] Build(WorkMeter meter, Func<int, int, double> entry) =>
        [
            .. Correlations.Select(
                (row, i) =>
                {
                    meter.Spend(20 * row.Count);
                    return row.Select((_, j) => entry(i, j)).ToArray();
                }
            ),
        ];

    private double[][] Given(WorkMeter meter) =>
        Build(meter, (i, j) => i == j ? 1 : (Correlations[i][j] + Correlations[j][i]) / 2);

    private double[][] Valid(WorkMeter meter) => UseNearest ? Projected(meter) : Given(meter);

    private double[][] Projected(WorkMeter meter)
    {
        var near = Given(meter);
        var (correction, roots) = (Build(meter, (_, _) => 0), near);
        for (var pass = 0; pass < 300; pass++)
        {
            var shifted = Build(meter, (i, j) => near[i][j] - correction[i][j]);
            roots = Components(SymmetricMatrix.Eigenpairs(shifted, meter), near.Length);
            near = SymmetricMatrix.RowProducts(roots, meter);
            correction = Build(meter, (i, j) => near[i][j] - shifted[i][j]);
            if (SetDiagonal(near, _ => 1) < 1e-9)
                break;
        }

        // Rows of unit length give a valid matrix, however far the projections got.
        var valid = SymmetricMatrix.RowProducts(Array.ConvertAll(roots, row => Scaled(row, 1e-100)), meter);
        return Build(meter, (i, j) => i == j ? 1 : Math.Clamp(valid[i][j], -1, 1));
    }
}
