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
    public static Fin<BaseCorrelation> MapTo(this BaseCorrelation curve, Portfolio bespoke, double years, Execution? execution = null)
    {
        var check = new Check(execution).Part("model", curve).Part("portfolio", bespoke);
        check.Within("years", years, Limits.Years);
        return check
            .And(check =>
            {
                bespoke.RequireCurves(check);
                curve.IndexPortfolio?.RequireCurves(check, "model.indexPortfolio");
                curve.Validate(check, bespoke, years);
            })
            .Then(running => Map(curve, new Problem(new Pool(bespoke, running.Meter), new Gaussian(0), Method.Default, running), years));
    }

    internal static BaseCorrelation Map(BaseCorrelation curve, Problem bespoke, double years)
    {
        var plain = curve with { Mapping = StrikeMapping.None, IndexPortfolio = null };
        if (curve.Mapping == StrikeMapping.None)
            return plain;

        bespoke = bespoke with { Execution = bespoke.Execution.Quiet };
        var index = bespoke with { Pool = new Pool(curve.IndexPortfolio!, bespoke.Pool.Meter) };
        var largest = new Exposure(bespoke.Pool, Quantity.Loss).Largest;
        BasePoint Move(BasePoint point)
        {
            // Strikes are measured from what each pool has already lost.
            double Base(Problem pool, double strike) => strike <= 0 ? 0 : strike * new Plan(
                pool with { Copula = new Gaussian(point.Correlation) }, Quantity.Loss, [new(0, strike, 1 / strike)], Resolution.For(1e-9) with { Fineness = 2 }, point.Years ?? years)
                .Expect([point.Years ?? years])[0][0].Value;
            var (from, indexLoss, bespokeLoss) = (point.Detach - index.Pool.Past.Loss, Base(index, 1), Base(bespoke, 1));
            if (!(indexLoss > 1e-12 && bespokeLoss > 1e-12))
                throw new AbortException(FaultCode.NoAnswer, "model.mapping", "a pool with no expected loss", "two pools that can lose, so that strikes can be compared");

            // A base tranche that takes the whole loss says nothing of proportion, and moves as at the money.
            var (share, atTheMoney) = (Base(index, from) / indexLoss, from * bespokeLoss / indexLoss);
            var to = curve.Mapping == StrikeMapping.AtTheMoney || share > 1 - 1e-9
                ? atTheMoney
                : Roots.Between(strike => (Base(bespoke, strike) / bespokeLoss) - share, (0, -share), (largest, 1 - share), 1e-11);
            return point with { Detach = Math.Clamp(to + bespoke.Pool.Past.Loss, 1e-9, 1) };
        }

        ValueArray<BasePoint> points =
            [.. curve.Points.Where(point => point.Detach > index.Pool.Past.Loss).OrderBy(point => (point.Years, point.Detach)).Select(Move).DistinctBy(point => (point.Years, point.Detach))];
        return points.Count > 0
            ? plain with { Points = points }
            : throw new AbortException(FaultCode.NoAnswer, "model.points", "only strikes that the index's past losses have passed", "one above them");
    }
}
