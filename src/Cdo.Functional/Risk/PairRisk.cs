using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>
/// The slope of value in the correlation of one pair of names, with all other correlations held: Laurent and Gregory
/// (2004). The two names' own factors are given a correlation e, which adds e sqrt((1 - a^2) (1 - b^2)) to that of the
/// names, whose loadings are a and b.
/// </summary>
internal static class PairRisk
{
    private const double Step = 0.01;

    /// <summary>With less weight than this on their own factors, the two have none to share.</summary>
    private const double LeastOwnWeight = 1e-6;

    /// <summary>
    /// The slope at zero of the cubic through four equally spaced points, since e cannot be negative.
    /// </summary>
    private static readonly ValueArray<double> CubicWeights = [-11.0 / 6, 3, -1.5, 1.0 / 3];

    /// <summary>
    /// By swap, for one name of each row of the pair, under the Gaussian copula with this correlation.
    /// </summary>
    public static Fin<double[]> Compute(ResolvedDeal deal, double correlation, NamePair pair, Call call)
    {
        var curves = MovePairLast(deal.Market.Curves, pair);
        double OwnVariance(Obligor name) => 1 - (name.Loading * name.Loading ?? correlation);
        var ownWeight = Math.Sqrt(OwnVariance(curves.Names[^2]) * OwnVariance(curves.Names[^1]));
        if (ownWeight < LeastOwnWeight)
            return new Fault(
                FaultKind.NoAnswer,
                "pair",
                "a name with a loading of 1",
                "two names with factors of their own"
            );

        // The slope is far smaller than a simulation's noise.
        var market = deal.Market.WithCurves(curves, call.Meter).Context.ForDifferencing;
        var context = market.Method.Simulates ? market with { Method = Method.Default } : market;

        Fin<double[]> RevalueAt(int node)
        {
            var model = new PairedGaussian(new Gaussian(correlation), node * Step);
            return SwapLegs.ComputeValues(context with { Model = model }, deal.Swaps, call.WithoutProgress);
        }

        double Slope(double[][] byNode, int swap) =>
            CubicWeights.Select((weight, node) => weight * byNode[node][swap]).Sum() / (Step * ownWeight);

        return from byNode in Enumerable.Range(0, CubicWeights.Count).Traverse(RevalueAt)
            select Enumerable.Range(0, deal.Swaps.Length).Select(swap => Slope(byNode, swap)).ToArray();
    }

    /// <summary>
    /// The later row goes first, so that the earlier keeps its index. Sectors that no user can have keep the two from
    /// merging with equal neighbours.
    /// </summary>
    private static Portfolio MovePairLast(Portfolio curves, NamePair pair) =>
        curves
            .MoveOneNameLast(Math.Max(pair.First, pair.Second), name => name with { Sector = "\0first" })
            .MoveOneNameLast(Math.Min(pair.First, pair.Second), name => name with { Sector = "\0second" });
}
