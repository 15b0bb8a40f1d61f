using System.Runtime.Intrinsics;
using Cdo.Functional.Kernels;

namespace Cdo.Properties;

/// <summary>Eight scenarios of a few rows on a short lattice, drawn from a seed.</summary>
/// <param name="Random">The source of any further draws.</param>
/// <param name="Probabilities">Each row's default probability in each scenario.</param>
/// <param name="Top">The highest bucket. It is often below the largest loss, so that probability passes it.</param>
internal sealed record RandomBlock(Random Random, Vector512<double>[] Probabilities, int Top)
{
    /// <summary>So small a threshold that no bucket that matters is dropped.</summary>
    public static Vector512<double> DropNothing => Lane.Broadcast(1e-300);

    public static LossStep[] OneUnit => [new LossStep(1, 1)];

    public int Rows => Probabilities.Length;

    public static RandomBlock Draw(int seed)
    {
        var random = new Random(seed);
        var probabilities = new Vector512<double>[random.Next(1, 14)];
        for (var row = 0; row < probabilities.Length; row++)
            probabilities[row] = DrawLanes(() => DrawProbability(random));
        return new RandomBlock(random, probabilities, Top: random.Next(0, 40));
    }

    public static Vector512<double> DrawLanes(Func<double> draw) =>
        Vector512.Create(Enumerable.Range(0, Lane.Width).Select(_ => draw()).ToArray());

    /// <summary>One step, two or three, since the kernel has a loop for each.</summary>
    public LossStep[] DrawSteps() =>
        Random.Next(4) switch
        {
            0 => OneUnit,
            1 => [new LossStep(Random.Next(1, 6), 1)],
            2 => [new LossStep(2, 0.3), new LossStep(3, 0.7)],
            _ => [new LossStep(0, 0.2), new LossStep(1, 0.3), new LossStep(4, 0.5)],
        };

    /// <summary>For each row, up to some number of equal names with any steps.</summary>
    public LatticeName[] DrawNames(int mostInRow) =>
        Array.ConvertAll(Probabilities, _ => new LatticeName(Random.Next(1, mostInRow + 1), DrawSteps()));

    /// <summary>Ascending strikes, anywhere that a put can be read.</summary>
    public double[] DrawStrikes(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Random.NextDouble() * (Top + 1)).Order()];

    public Lattice CreateLattice(LatticeName[] names) =>
        new(Unit: 1, Top, names, Pooled: [], PooledBelow: 0, Approximation.None);

    /// <summary>A distribution with all its probability at no loss.</summary>
    public ConditionalLossBuckets StartDistribution() =>
        new(new Vector512<double>[Top + 1], DropNothing, new WorkBatch(WorkMeter.Unlimited));

    /// <summary>Every name of every row, in one lane's scenario.</summary>
    public ScalarName[] ListNames(LatticeName[] names, int lane) =>
        [
            .. names.SelectMany(
                (name, row) => Enumerable.Repeat(new ScalarName(Probabilities[row][lane], name.Steps), name.Count)
            ),
        ];

    /// <summary>Three in eight are at or near an end of the range, where kernels break first.</summary>
    private static double DrawProbability(Random random) =>
        random.Next(8) switch
        {
            0 => 0,
            1 => 1,
            2 => 1e-9,
            _ => random.NextDouble(),
        };
}
