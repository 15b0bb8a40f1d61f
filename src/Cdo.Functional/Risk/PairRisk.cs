using Cdo.Functional.Models;

namespace Cdo.Functional.Risk;

/// <summary>The slope of value in the correlation of one pair of names, all other correlations held: Laurent and Gregory (2004).</summary>
internal static class PairRisk
{
    private const double Step = 0.01;

    /// <summary>The slope at zero of the cubic through four equally spaced points.</summary>
    private static readonly double[] Weights = [-11.0 / 6, 3, -1.5, 1.0 / 3];

    /// <summary>By swap, for one name of each row. Null if either name has no factor of its own to share.</summary>
    public static double[]? Of(ResolvedDeal book, Gaussian model, int first, int second)
    {
        // The later row goes first, so that the earlier keeps its index. Sectors of their own keep the two from merging with others.
        var apart = book.ForDifferencing.With(
            book.Curves.MoveOneNameLast(Math.Max(first, second), name => name with { Sector = "\0first" })
                .MoveOneNameLast(Math.Min(first, second), name => name with { Sector = "\0second" })
        );
        apart = apart with
        {
            Context = apart.Context with
            {
                Method = apart.Context.Method.Simulates ? Losses.Method.Default : apart.Context.Method,
            },
        };
        var own = Math.Sqrt(
            apart
                .Curves.Names.TakeLast(2)
                .Aggregate(1.0, (product, name) => product * (1 - (name.Loading * name.Loading ?? model.Correlation)))
        );
        if (own < 1e-6)
            return null;

        var values = Enumerable
            .Range(0, Weights.Length)
            .Select(k => (apart with { Model = new PairedGaussian(model, k * Step) }).Values())
            .ToArray();
        return
        [
            .. book.Swaps.Select((_, s) => Weights.Select((weight, k) => weight * values[k][s]).Sum() / (Step * own)),
        ];
    }
}
