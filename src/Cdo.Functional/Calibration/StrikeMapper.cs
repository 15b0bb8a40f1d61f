using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>
/// Moves each strike K of an index's curve to the strike K' of a bespoke that takes its correlation. At the money,
/// K' / E[L'] = K / E[L]. By loss proportion, E[min(L', K')] / E[L'] = E[min(L, K)] / E[L].
/// </summary>
internal static class StrikeMapper
{
    private const double LeastExpectedLoss = 1e-12;

    /// <summary>The lowest strike that a curve may have.</summary>
    private const double LeastStrike = 1e-9;

    private const double StrikeTolerance = 1e-11;

    /// <summary>A base tranche with more than this share of the expected loss takes all of it.</summary>
    private const double WholeLoss = 1 - 1e-9;

    /// <summary>The curve on the bespoke's strikes. Its index portfolio must have credit curves.</summary>
    public static Fin<MappedCurve> MapCurve(BaseCorrelation curve, Pool bespoke, Method method, double years, Call call)
    {
        var unmapped = curve with { Mapping = StrikeMapping.None, IndexPortfolio = null };
        if (curve.Mapping == StrikeMapping.None)
            return new MappedCurve(unmapped, new StrikeMapping[curve.Points.Count], years);

        var index = Pool.Create(curve.IndexPortfolio!, call.Meter);
        var largestLoss = Exposure.Create(bespoke, Quantity.Loss, call.Meter).Largest;

        Fin<MappedPoint> MapOne(BasePoint point)
        {
            var onIndex = BaseTrancheLoss.Create(index, method, point.Correlation, point.Years ?? years);
            var onBespoke = BaseTrancheLoss.Create(bespoke, method, point.Correlation, point.Years ?? years);
            return from strike in MapStrike(
                    point.Detach - index.Past.Loss,
                    curve.Mapping,
                    onIndex,
                    onBespoke,
                    largestLoss,
                    call
                )
                select PlaceOnBespoke(point, strike, bespoke.Past.Loss);
        }

        var livePoints = curve
            .Points.Where(point => point.Detach > index.Past.Loss)
            .OrderBy(point => (point.Years, point.Detach));
        if (livePoints.Traverse(MapOne).Failed(out var mapped, out var error))
            return error;
        if (mapped is [])
            return new Fault(
                FaultKind.NoAnswer,
                "model.points",
                "only strikes that the index's past losses have passed",
                "one above them"
            );

        var distinct = mapped.DistinctBy(moved => (moved.Point.Years, moved.Point.Detach)).ToArray();
        var onOwnStrikes = unmapped with { Points = [.. distinct.Select(moved => moved.Point)] };
        return new MappedCurve(onOwnStrikes, Array.ConvertAll(distinct, moved => moved.Rule), years);
    }

    /// <summary>Both strikes are measured from what their pool has already lost.</summary>
    private static Fin<MappedStrike> MapStrike(
        double indexStrike,
        StrikeMapping mapping,
        BaseTrancheLoss index,
        BaseTrancheLoss bespoke,
        double largestLoss,
        Call call
    )
    {
        if (index.ExpectUpTo(1, call).Failed(out var indexLoss, out var error))
            return error;
        if (bespoke.ExpectUpTo(1, call).Failed(out var bespokeLoss, out error))
            return error;

        var bothCanLose = indexLoss > LeastExpectedLoss && bespokeLoss > LeastExpectedLoss;
        if (!bothCanLose)
            return new Fault(
                FaultKind.NoAnswer,
                "model.mapping",
                "a pool with no expected loss",
                "two pools that can lose, so that strikes can be compared"
            );

        if (index.ExpectUpTo(indexStrike, call).Failed(out var baseLoss, out error))
            return error;

        // A base tranche that takes the whole loss says nothing of proportion, and moves as at the money.
        var proportion = baseLoss / indexLoss;
        if (mapping == StrikeMapping.AtTheMoney || proportion > WholeLoss)
            return new MappedStrike(indexStrike * bespokeLoss / indexLoss, StrikeMapping.AtTheMoney);

        Fin<double> ExcessProportion(double strike) =>
            bespoke.ExpectUpTo(strike, call).Map(loss => (loss / bespokeLoss) - proportion);

        return from strike in Fallible.Search<double, double>(ExcessProportion, excess =>
                Roots.FindBetween(excess, (0, -proportion), (largestLoss, 1 - proportion), StrikeTolerance)
            )
            select new MappedStrike(strike, mapping);
    }

    /// <summary>A point that is held at an end of the range does not move with the names.</summary>
    private static MappedPoint PlaceOnBespoke(BasePoint point, MappedStrike mapped, double pastLoss)
    {
        var detach = Math.Clamp(mapped.Strike + pastLoss, LeastStrike, 1);
        var isFree = mapped.Strike > LeastStrike && detach < 1;
        return new MappedPoint(point with { Detach = detach }, isFree ? mapped.Rule : StrikeMapping.None);
    }

    private readonly record struct MappedStrike(double Strike, StrikeMapping Rule);

    private readonly record struct MappedPoint(BasePoint Point, StrikeMapping Rule);
}
