using System.Runtime.Intrinsics;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using MathNet.Numerics.Distributions;

namespace Cdo.Properties;

/// <summary>Each vector kernel against a plain scalar twin. CI runs these with and without AVX-512.</summary>
public class KernelTests
{
    [Fact]
    public void Normal_functions_equal_their_twins()
    {
        for (var start = -12.0; start < 12; start += 0.0173)
        {
            var z = Lane.MultiplyAdd(Vector512<double>.Indices, Lane.Broadcast(0.002), start);
            for (var lane = 0; lane < Lane.Width; lane++)
            {
                Near.Equal(Normal.CDF(0, 1, z[lane]), NormalKernel.Cdf(z)[lane], 1e-12);
                Near.Relative(Normal.PDF(0, 1, z[lane]), NormalKernel.Density(z)[lane], 2e-13);
                Near.Equal(19 * z[lane], NormalKernel.Log(Lane.Broadcast(Math.Exp(19 * z[lane])))[lane], 1e-13);
                Near.Relative(Math.Exp(19 * z[lane]), NormalKernel.Exp(19 * z)[lane], 2e-13);
            }

            if (start is > -11 and < 3)
                Near.Equal(start, NormalKernel.Quantile(Lane.Broadcast(Normal.CDF(0, 1, start)))[3], 1e-10);
        }
    }

    [Fact]
    public void Default_probabilities_equal_their_twin()
    {
        double[] hazards = [0, 1e-300, 1e-12, 1e-5, 0.00499, 0.00501, 0.3, 5, 40, 1e9, 0.1];
        double[] probabilities = [.. hazards];
        NormalKernel.DefaultProbabilities(probabilities);
        for (var i = 0; i < hazards.Length; i++)
            Near.Relative(2 * Math.Tanh(hazards[i] / 2) / (1 + Math.Tanh(hazards[i] / 2)), probabilities[i], 1e-12);
    }

    [Property]
    public void Four_names_to_a_pass_equal_the_twin(int seed)
    {
        var (random, p, top) = Draw(seed);
        var band = NewBand(top);
        RecursionKernel.AddUnitNames(ref band, p);
        Same(band, lane => Twin(top, p.Select(x => (x[lane], new LossStep[] { new(1, 1) }))));

        var strikes = Enumerable.Range(0, 3).Select(_ => random.NextDouble() * (top + 1)).Order().ToArray();
        var puts = new Vector512<double>[3];
        band.Puts(strikes, puts);
        for (var k = 0; k < 3; k++)
            Near.Equal(
                Put(Twin(top, p.Select(x => (x[5], new LossStep[] { new(1, 1) }))), strikes[k]),
                puts[k][5],
                1e-12
            );
    }

    [Property]
    public void Names_of_any_losses_equal_the_twin(int seed)
    {
        var (random, p, top) = Draw(seed);
        var taps = Array.ConvertAll(p, _ => Taps(random));
        var band = NewBand(top);
        for (var i = 0; i < p.Length; i++)
            RecursionKernel.AddName(ref band, p[i], taps[i]);
        Same(band, lane => Twin(top, p.Select((x, i) => (x[lane], taps[i]))));
    }

    [Property]
    public void The_binomial_equals_the_twin(int seed)
    {
        var (random, p, top) = Draw(seed);
        var (count, step) = (random.Next(1, 300), random.Next(1, 4));
        var band = NewBand(top);
        RecursionKernel.AddName(ref band, p[^1], [new(2, 1)]);
        RecursionKernel.AddEqualNames(ref band, p[0], count, step, new Vector512<double>[top + 1]);
        Same(band, lane =>
            Twin(
                top,
                [(p[^1][lane], [new(2, 1)]), .. Enumerable.Repeat((p[0][lane], new LossStep[] { new(step, 1) }), count)]
            )
        );
    }

    [Property]
    public void The_Fourier_transform_equals_the_twin(int seed)
    {
        var (random, p, top) = Draw(seed);
        LatticeName[] rungs = [.. p.Select(_ => new LatticeName(random.Next(1, 4), Taps(random)))];
        using var law = FourierConvolver
            .Create(new Lattice(1, top, rungs, [], 0, Approximation.None), WorkMeter.Unlimited)
            .Ok();
        Same(law.Convolve(p, Lane.Broadcast(1e-300)), lane =>
            Twin(top, rungs.SelectMany((rung, i) => Enumerable.Repeat((p[i][lane], rung.Steps), rung.Count)))
        );
    }

    [Property]
    public void The_adjoint_equals_leaving_each_name_out(int seed, bool unitNames)
    {
        var (random, p, top) = Draw(seed);
        LatticeName[] rungs =
        [
            .. p.Select(_ =>
                unitNames ? new LatticeName(1, [new(1, 1)]) : new LatticeName(random.Next(1, 3), Taps(random))
            ),
        ];
        double[] strikes = [.. Enumerable.Range(0, 2).Select(_ => random.NextDouble() * (top + 1)).Order()];
        var slopes = new Vector512<double>[2 * p.Length];
        var lattice = new Lattice(1, top, rungs, [], 0, Approximation.None);
        using LossConvolver law = unitNames
            ? new UnitLossConvolver(lattice, WorkMeter.Unlimited)
            : new RecursionConvolver(lattice, WorkMeter.Unlimited);
        using var adjoint = IAdjoint.Create(law, WorkMeter.Unlimited);
        law.Convolve(p, Lane.Broadcast(1e-300));
        adjoint.ComputeResponses(AdjointResponse.Slope, p, Lane.Broadcast(1e-300), strikes, slopes);

        var (row, lane) = (random.Next(p.Length), random.Next(Lane.Width));
        double[] Given(double own) =>
            Twin(
                top,
                rungs.SelectMany(
                    (rung, i) =>
                        Enumerable.Range(0, rung.Count).Select(n => (i == row && n == 0 ? own : p[i][lane], rung.Steps))
                )
            );
        for (var k = 0; k < 2; k++)
            Near.Equal(Put(Given(1), strikes[k]) - Put(Given(0), strikes[k]), slopes[(2 * row) + k][lane], 1e-12);
    }

    [Property]
    public void A_table_equals_Horners_rule_in_each_lane(int seed)
    {
        // With three bits, the first octave has eight cells, each an eighth wide.
        var random = new Random(seed);
        Vector512<double> Drawn() =>
            Vector512.Create(Enumerable.Range(0, 8).Select(_ => (2 * random.NextDouble()) - 1).ToArray());
        var (table, x) = (Enumerable.Range(0, 16).Select(_ => Drawn()).ToArray(), Drawn());
        var values = TableKernel.Evaluate(table, new(0, 1, 3), x);
        for (var lane = 0; lane < Lane.Width; lane++)
        {
            var (row, t) = (
                table[(2 * (int)(8 * Math.Abs(x[lane]))) + (x[lane] < 0 ? 0 : 1)],
                (2 * (8 * Math.Abs(x[lane]) % 1)) - 1
            );
            Near.Equal(
                Enumerable.Range(0, 8).Reverse().Aggregate(0.0, (sum, n) => (sum * t) + row[n]),
                values[lane],
                1e-12
            );
        }
    }

    [Property]
    public void Eigenvalues_equal_MathNets_and_their_vectors_rebuild_the_matrix(int seed, bool repeated)
    {
        var random = new Random(seed);
        var (size, common) = (random.Next(1, 30), random.Next(3) / 2.0);
        var drawn = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(size, size, (i, j) => repeated
                ? i == j
                    ? 1
                    : common
                : random.NextDouble() - 0.5);
        var matrix = drawn + drawn.Transpose();
        var (eigen, expected) = (
            SymmetricMatrix.Eigenpairs(matrix.ToRowArrays(), WorkMeter.Unlimited),
            matrix.Evd().EigenValues.Select(value => value.Real).OrderDescending().ToArray()
        );
        Assert.Equal(expected, eigen.Select(pair => pair.Value), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.All(matrix.EnumerateIndexed(), entry =>
            Near.Equal(
                entry.Item3,
                eigen.Sum(pair => pair.Value * pair.Vector[entry.Item1] * pair.Vector[entry.Item2]),
                1e-12
            )
        );
        Assert.Equal(
            (true, false),
            (
                SymmetricMatrix.HasEigenvaluesAbove(matrix.ToRowArrays(), expected[^1] - 1e-9, WorkMeter.Unlimited),
                SymmetricMatrix.HasEigenvaluesAbove(matrix.ToRowArrays(), expected[^1] + 1e-9, WorkMeter.Unlimited)
            )
        );
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.9)]
    public void Pooled_names_keep_their_mean_and_approach_the_binomial(double p)
    {
        var law = PooledKernel.Sum([new PooledNames(0, 4000, 0.25, 0.0625, 0.015625)], [Lane.Broadcast(p)]);
        var terms = PooledKernel.Project(law, new Vector512<double>[2000], out var first).ToArray();
        Near.Equal(1, terms.Sum(term => term[0]), 1e-12);
        Near.Equal(1000 * p, terms.Select((term, i) => term[0] * (first + i)).Sum(), 1e-9);
        foreach (var strike in new[] { (1000 * p) - 8, 1000 * p, (1000 * p) + 8 })
        {
            var exact = Enumerable.Range(0, 4001).Sum(k => Binomial.PMF(p, 4000, k) * Math.Max(0, (k / 4.0) - strike));
            Near.Equal(exact, terms.Select((term, i) => term[0] * Math.Max(0, first + i - strike)).Sum(), 1e-3);
        }
    }

    private static (Random, Vector512<double>[], int Top) Draw(int seed)
    {
        var random = new Random(seed);
        double Probability() =>
            random.Next(8) switch
            {
                0 => 0,
                1 => 1,
                2 => 1e-9,
                _ => random.NextDouble(),
            };
        return (
            random,
            [
                .. Enumerable
                    .Range(0, random.Next(1, 14))
                    .Select(_ => Vector512.Create(Enumerable.Range(0, 8).Select(_ => Probability()).ToArray())),
            ],
            random.Next(0, 40)
        );
    }

    private static LossStep[] Taps(Random random) =>
        random.Next(4) switch
        {
            0 => [new(1, 1)],
            1 => [new(random.Next(1, 6), 1)],
            2 => [new(2, 0.3), new(3, 0.7)],
            _ => [new(0, 0.2), new(1, 0.3), new(4, 0.5)],
        };

    private static ConditionalLossBuckets NewBand(int top) =>
        new(new Vector512<double>[top + 1], Lane.Broadcast(1e-300), new(WorkMeter.Unlimited));

    private static double Put(double[] probabilities, double strike) =>
        probabilities.Select((p, j) => p * Math.Max(0, strike - j)).Sum();

    /// <summary>Cao et al. (2007), eqs. 9-11, as printed.</summary>
    private static double[] Twin(int top, IEnumerable<(double P, LossStep[] Taps)> names) =>
        names.Aggregate(Enumerable.Range(0, top + 1).Select(j => j == 0 ? 1.0 : 0).ToArray(), (old, name) =>
            [
                .. old.Select(
                    (stay, j) =>
                        ((1 - name.P) * stay)
                        + (
                            name.P
                            * name.Taps.Where(tap => tap.Step <= j).Sum(tap => tap.Probability * old[j - tap.Step])
                        )
                ),
            ]
        );

    private static void Same(ConditionalLossBuckets band, Func<int, double[]> twin)
    {
        for (var lane = 0; lane < Lane.Width; lane++)
        {
            var expected = twin(lane);
            for (var j = 0; j < expected.Length; j++)
                Near.Equal(expected[j], band.Buckets[j][lane], 1e-12);
        }
    }
}
