using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Carries base correlation from an index to another pool.</summary>
public static class BespokeMapping
{
    /// <summary>
    /// The curve with its strikes moved from its index portfolio to <paramref name="bespoke"/>, by its mapping. Expected
    /// losses are compared after <paramref name="years"/>, or at each point's own maturity on a surface. Both pools need credit curves.
    /// </summary>
    public static Fin<BaseCorrelation> MapTo(
        this BaseCorrelation curve,
        Portfolio bespoke,
        double years,
        Execution? execution = null
    ) => Call.Run(execution, call =>
        {
            var check = new Check(call).Part("model", curve).Part("portfolio", bespoke);
            check.Within("years", years, Limits.Years);
            return check
                .And(check =>
                {
                    bespoke.RequireCurves(check);
                    curve.IndexPortfolio?.RequireCurves(check, "model.indexPortfolio");
                    curve.Validate(check, bespoke, years);
                })
                .Then(() =>
                    Map(
                        curve,
                        new LossModel(Pool.Create(bespoke, call.Meter), new Gaussian(0), Method.Default),
                        years
                    ).Curve
                );
        });

    internal static MappedCurve Map(BaseCorrelation curve, LossModel bespoke, double years)
    {
        var plain = curve with { Mapping = StrikeMapping.None, IndexPortfolio = null };
        if (curve.Mapping == StrikeMapping.None)
            return new(curve, years, plain, new StrikeMapping[plain.Points.Count]);

        var index = bespoke with { Pool = Pool.Create(curve.IndexPortfolio!, bespoke.Pool.Meter) };
        var largest = Exposure.Create(bespoke.Pool, Quantity.Loss, bespoke.Pool.Meter).Largest;
        (BasePoint Point, StrikeMapping Rule) Move(BasePoint point)
        {
            // Strikes are measured from what each pool has already lost.
            double Base(LossModel pool, double strike) =>
                Loss(pool with { Copula = new Gaussian(point.Correlation) }, 0, strike, point.Years ?? years);
            var (from, indexLoss, bespokeLoss) = (
                point.Detach - index.Pool.Past.Loss,
                Base(index, 1),
                Base(bespoke, 1)
            );
            if (!(indexLoss > 1e-12 && bespokeLoss > 1e-12))
                throw new AbortException(
                    FaultKind.NoAnswer,
                    "model.mapping",
                    "a pool with no expected loss",
                    "two pools that can lose, so that strikes can be compared"
                );

            // A base tranche that takes the whole loss says nothing of proportion, and moves as at the money.
            var share = Base(index, from) / indexLoss;
            var rule = share > 1 - 1e-9 ? StrikeMapping.AtTheMoney : curve.Mapping;
            var to =
                rule == StrikeMapping.AtTheMoney
                    ? from * bespokeLoss / indexLoss
                    : Roots.FindBetween(
                        strike => (Base(bespoke, strike) / bespokeLoss) - share,
                        (0, -share),
                        (largest, 1 - share),
                        1e-11
                    );
            var detach = Math.Clamp(to + bespoke.Pool.Past.Loss, 1e-9, 1);
            return (point with { Detach = detach }, to > 1e-9 && detach < 1 ? rule : StrikeMapping.None);
        }

        var moved = curve
            .Points.Where(point => point.Detach > index.Pool.Past.Loss)
            .OrderBy(point => (point.Years, point.Detach))
            .Select(Move)
            .DistinctBy(one => (one.Point.Years, one.Point.Detach))
            .ToArray();
        return moved.Length > 0
            ? new(
                curve,
                years,
                plain with
                {
                    Points = [.. moved.Select(one => one.Point)],
                },
                Array.ConvertAll(moved, one => one.Rule)
            )
            : throw new AbortException(
                FaultKind.NoAnswer,
                "model.points",
                "only strikes that the index's past losses have passed",
                "one above them"
            );
    }

    /// <summary>The expected loss between two strikes, as a share of the pool.</summary>
    internal static double Loss(LossModel pool, double from, double to, double years) =>
        to <= from
            ? 0
            : (to - from)
                * LossIntegral
                    .ExpectLayer(
                        pool,
                        Quantity.Loss,
                        new(from, to, 1 / (to - from)),
                        Discretisation.For(1e-9) with
                        {
                            Fineness = 2,
                        },
                        years,
                        new Call(Execution.Default, pool.Pool.Meter)
                    )
                    .OrAbort();
}
