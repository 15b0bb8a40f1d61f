using Cdo.Functional.Calibration;
using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>
/// A mapped strike K moves with the names' curves, and the swaps' values with it. This is that part of their deltas.
/// </summary>
internal static class MappedStrikeDeltas
{
    /// <summary>The step of a finite difference in a strike, as a share of it.</summary>
    private const double RelativeStep = 1e-3;

    /// <summary>Keeps the slopes finite for a strike that the loss all but never passes.</summary>
    private const double LeastProbability = 1e-12;

    /// <summary>A Jacobian for each point of the curve that can move. None if the deal maps no strikes.</summary>
    public static Fin<HazardJacobian[]> Compute(ResolvedDeal deal, Call call)
    {
        if (deal.MappedCurve is not { } mapped)
            return Array.Empty<HazardJacobian>();

        return Enumerable
            .Range(0, mapped.Rules.Length)
            .Where(point => mapped.Rules[point] != StrikeMapping.None)
            .Traverse(point => ComputeForPoint(deal, mapped, point, call.WithoutProgress));
    }

    /// <summary>
    /// dV/dH = dV/dK x dK/dE x dE/dH, where E is the pool's expected loss, or that of the base tranche.
    /// </summary>
    private static Fin<HazardJacobian> ComputeForPoint(ResolvedDeal deal, MappedCurve mapped, int index, Call call)
    {
        var context = deal.Context;
        var point = mapped.Curve.Points[index];
        var strike = point.Detach - context.Pool.Past.Loss;
        var losses = BaseTrancheLoss.Create(
            context.Pool,
            context.Method,
            point.Correlation,
            point.Years ?? mapped.Years
        );

        Fin<double[]> RevalueAtStrike(double move)
        {
            var points = mapped.Curve.Points.SetItem(index, point with { Detach = point.Detach + move });
            return SwapLegs.ComputeValues(
                context.ForDifferencing with
                {
                    Model = mapped.Curve with { Points = points },
                },
                deal.Swaps,
                call
            );
        }

        return from onStrike in BumpedSlope.FirstDerivative(RevalueAtStrike, RelativeStep * strike, move =>
                point.Detach + move <= 1
            )
            from strikeSlopes in DifferentiateStrike(mapped.Rules[index], losses, strike, call)
            let weights = WeighLayers(losses, strike, onStrike, strikeSlopes)
            from jacobian in AdjointDeltas.ChainToHazards(context, weights, withLoadings: false, call)
            select jacobian with
            {
                Places = [.. Enumerable.Range(0, deal.Swaps.Length)],
            };
    }

    /// <summary>
    /// At the money, K / E[L] stays. Otherwise E[min(L, K)] / E[L] does, and the slope of E[min(L, K)] in K is P(L >
    /// K).
    /// </summary>
    private static Fin<StrikeSlopes> DifferentiateStrike(
        StrikeMapping rule,
        BaseTrancheLoss losses,
        double strike,
        Call call
    )
    {
        if (rule == StrikeMapping.AtTheMoney)
            return losses.ExpectUpTo(1, call).Map(poolLoss => new StrikeSlopes(strike / poolLoss, OnBaseTranche: 0));

        var step = RelativeStep * strike;
        return from poolLoss in losses.ExpectUpTo(1, call)
            from nearStrike in losses.ExpectBetween(strike - step, strike + step, call)
            from baseLoss in losses.ExpectUpTo(strike, call)
            let probabilityAbove = Math.Max(LeastProbability, nearStrike / (2 * step))
            select new StrikeSlopes(baseLoss / poolLoss / probabilityAbove, -strike / probabilityAbove);
    }

    private static LayerWeights WeighLayers(
        BaseTrancheLoss losses,
        double strike,
        double[] onStrike,
        StrikeSlopes slopes
    )
    {
        var wholePool = new LayerInput(losses.LossModel, Quantity.Loss, new Layer(0, 1, 1));
        var baseTranche = new LayerInput(losses.LossModel, Quantity.Loss, new Layer(0, strike, 1 / strike));
        var onPool = onStrike.Select(slope => slope * slopes.OnPool);
        var onBaseTranche = onStrike.Select(slope => slope * slopes.OnBaseTranche);
        return new LayerWeights(
            [losses.Years],
            [wholePool, baseTranche],
            onStrike.Length,
            [
                [.. onPool, .. onBaseTranche],
            ]
        );
    }

    /// <summary>dK/dE, for the pool's expected loss and for the base tranche's as a share of its width.</summary>
    private readonly record struct StrikeSlopes(double OnPool, double OnBaseTranche);
}
