using Cdo.Functional.Calibration;
using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Risk;

/// <summary>A mapped strike K moves with the names' curves, and the swaps' values with it. This is that part of their deltas.</summary>
internal static class MappingSlopes
{
    public static IEnumerable<HazardJacobian> Of(ResolvedDeal book, MappedCurve mapped) =>
        from point in mapped.Curve.Points.Index()
        where mapped.Rules[point.Index] != StrikeMapping.None
        select Of(book, mapped, point.Index);

    private static HazardJacobian Of(ResolvedDeal book, MappedCurve mapped, int index)
    {
        var point = mapped.Curve.Points[index];
        var (problem, years) = (
            book.Context.WithoutProgress.LossModel(new Gaussian(point.Correlation)),
            point.Years ?? mapped.Years
        );
        var strike = point.Detach - problem.Pool.Past.Loss;
        var (step, whole) = (1e-3 * strike, BespokeMapping.Loss(problem, 0, 1, years));

        double[]? Moved(double by) =>
            point.Detach + by > 1
                ? null
                : (
                    book.ForDifferencing with
                    {
                        Model = mapped.Curve with
                        {
                            Points = mapped.Curve.Points.SetItem(index, point with { Detach = point.Detach + by }),
                        },
                    }
                ).Values();
        var onStrike = FiniteDifference.FirstDerivative(Moved, step)!;

        // At the money, K / E[L] stays. Otherwise E[min(L, K)] / E[L] does, and the slope of that loss in K is P(L > K).
        var (onWhole, onBase) = (strike / whole, 0.0);
        if (mapped.Rules[index] == StrikeMapping.LossProportion)
        {
            var passing = Math.Max(
                1e-12,
                BespokeMapping.Loss(problem, strike - step, strike + step, years) / (2 * step)
            );
            (onWhole, onBase) = (BespokeMapping.Loss(problem, 0, strike, years) / whole / passing, -strike / passing);
        }

        return new HazardJacobian(
            book.Context.WithoutProgress,
            years,
            [new(problem, Quantity.Loss, new(0, 1, 1)), new(problem, Quantity.Loss, new(0, strike, 1 / strike))],
            [.. onStrike.Select(slope => slope * onWhole), .. onStrike.Select(slope => slope * onBase)]
        );
    }
}
