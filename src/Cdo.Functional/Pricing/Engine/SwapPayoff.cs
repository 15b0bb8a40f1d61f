using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>
/// The legs of swaps on one schedule, on one path, through the same weights as the semi-analytic price. It owns
/// buffers, so it serves one thread.
/// </summary>
internal sealed class SwapPayoff
{
    private readonly Pool pool;
    private readonly PathSource source;
    private readonly PathLosses pathLosses;
    private readonly Position[] positions;

    /// <summary>None if there is no basket.</summary>
    private readonly DefaultRanking? ranking;

    /// <summary>The legs' weights over their scale, padded to whole vectors.</summary>
    private readonly double[] onLoss;
    private readonly double[] onNotionalReduction;

    private readonly AmountsByDate ofPool;

    /// <summary>
    /// For a CDO-squared: the amounts of one inner tranche's pool, and of the inner tranches together.
    /// </summary>
    private readonly AmountsByDate ofInnerPool;
    private readonly AmountsByDate ofInnerTranches;

    public SwapPayoff(ScheduleGroup schedule, IReadOnlyList<Swap> swaps, PathSource source, WorkMeter meter)
    {
        var context = schedule.Context;
        pool = context.Pool;
        this.source = source;
        pathLosses = new PathLosses(source, context.Timeline.EndTimes(), meter);
        positions = Array.ConvertAll(schedule.Places, place => ResolvePosition(swaps[place], place, context, meter));

        var highestRank = positions.Max(position => (position.Swap as NthToDefault)?.Rank);
        ranking = highestRank is { } rank ? new DefaultRanking(source, rank) : null;

        var weights = context.CreateLegWeights();
        var scale = SwapFigures.LegScale(weights);
        var padding = new double[pathLosses.PaddedDates - pathLosses.Dates];
        onLoss = [.. weights.OnLoss.Select(weight => weight / scale), .. padding];
        onNotionalReduction = [.. weights.OnNotionalReduction.Select(weight => weight / scale), .. padding];
        ofPool = pathLosses.NewBuffers();
        ofInnerPool = pathLosses.NewBuffers();
        ofInnerTranches = pathLosses.NewBuffers();
    }

    /// <summary>Adds the path's weighted figures, at each swap's place.</summary>
    public void AddPath(ReadOnlySpan<DefaultEvent> defaults, Span<double> figures)
    {
        if (defaults.IsEmpty)
            return;

        pathLosses.Accumulate(defaults, holdsRow: null, ofPool);
        ranking?.RankDefaults(defaults);
        source.Sampler.Work.Add(WorkCost.SwapsOnPath(positions.Length, pathLosses.PaddedDates));
        var size = SwapFigures.Layout.Size;
        var poolLoss = source.Weight * ofPool.Loss[pathLosses.Dates - 1];
        foreach (var position in positions)
        {
            var ofSwap = figures.Slice(position.Place * size, size);
            ofSwap[SwapFigures.PoolLoss] += poolLoss;
            if (position.Swap is NthToDefault basket)
                AddBasket(basket, ofSwap);
            else
                AddTranche(
                    position,
                    position.Squared is { } squared ? SumInnerTranches(squared, defaults) : ofPool,
                    ofSwap
                );
        }
    }

    /// <summary>A CDS is the tranche from 0 to 1, whose recoveries always retire notional.</summary>
    private static Position ResolvePosition(Swap swap, int place, PricingContext context, WorkMeter meter)
    {
        var past = context.Pool.Past;
        var conventions = context.Conventions;
        switch (swap)
        {
            case CdoSquared product:
                var squared = CdoSquaredLayers.Create(product, context.Pool, conventions, meter);
                return new Position(swap, place, squared.Outer, conventions.RecoveryWriteDown, squared);
            case Tranche tranche:
                return new Position(
                    swap,
                    place,
                    TrancheLayers.Create(tranche, past, conventions),
                    conventions.RecoveryWriteDown
                );
            default:
                var wholePool = TrancheLayers.Create(new Tranche(0, 1), past, Conventions.Standard);
                return new Position(swap, place, wholePool, RecoveriesRetire: true);
        }
    }

    /// <summary>The weight of an amount that stays from one period on.</summary>
    private static double SumFrom(double[] weights, int period)
    {
        var sum = 0.0;
        foreach (var weight in weights.AsSpan(period))
            sum += weight;
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTranche(Position position, AmountsByDate amounts, Span<double> figures)
    {
        var lossLayer = position.Layers.Loss;
        var scale = source.Weight * lossLayer.Scale;
        var finalLoss = amounts.Loss[pathLosses.Dates - 1];
        if (finalLoss > lossLayer.Lower)
        {
            var (protection, lostAnnuity) = PathKernel.WeighLayer(
                amounts.Loss,
                lossLayer.Lower,
                lossLayer.Upper,
                onLoss,
                onNotionalReduction
            );
            figures[SwapFigures.Protection] += scale * protection;
            figures[SwapFigures.LostAnnuity] += scale * lostAnnuity;
            figures[SwapFigures.LossAtMaturity] += scale * (Math.Min(finalLoss, lossLayer.Upper) - lossLayer.Lower);
        }

        // Under Krekel's tiers recoveries can fall, so the last date's are not the highest.
        var recoveryLayer = position.Layers.Recovered;
        if (
            position.RecoveriesRetire
            && (pool.HasTiers || amounts.Recovered[pathLosses.Dates - 1] > recoveryLayer.Lower)
        )
        {
            var (_, retiredAnnuity) = PathKernel.WeighLayer(
                amounts.Recovered,
                recoveryLayer.Lower,
                recoveryLayer.Upper,
                onLoss,
                onNotionalReduction
            );
            figures[SwapFigures.LostAnnuity] += scale * retiredAnnuity;
        }
    }

    private void AddBasket(NthToDefault basket, Span<double> figures)
    {
        if (ranking?.Find(basket.Rank - pool.Past.Defaults) is not { } trigger)
            return;

        var period = pathLosses.PeriodOf(trigger.Time);
        if (period == pathLosses.Dates)
            return;

        // The payout is kept as a share of the largest notional, so that it is at most 1.
        var payout = source.Weight * trigger.Loss / pool.LargestSize;
        figures[SwapFigures.Protection] += payout * SumFrom(onLoss, period);
        figures[SwapFigures.LostAnnuity] += source.Weight * SumFrom(onNotionalReduction, period);
        figures[SwapFigures.LossAtMaturity] += payout;
    }

    /// <summary>The inner tranches' losses and retirements by date, as shares of their total.</summary>
    private AmountsByDate SumInnerTranches(CdoSquaredLayers squared, ReadOnlySpan<DefaultEvent> defaults)
    {
        var (loss, retired) = ofInnerTranches;
        Array.Clear(loss);
        Array.Clear(retired);
        foreach (var holding in squared.Inner)
        {
            pathLosses.Accumulate(defaults, holding.HoldsRow, ofInnerPool);
            var weight = squared.WeightOf(holding);
            for (var date = 0; date < loss.Length; date++)
            {
                loss[date] += weight * holding.Layers.Loss.Payoff(ofInnerPool.Loss[date] / holding.PoolShare);
                retired[date] +=
                    weight * holding.Layers.Recovered.Payoff(ofInnerPool.Recovered[date] / holding.PoolShare);
            }
        }

        return ofInnerTranches;
    }

    /// <summary>A swap, its place in the tally, and the layers of loss and recoveries that it is exposed to.</summary>
    private sealed record Position(
        Swap Swap,
        int Place,
        TrancheLayers Layers,
        bool RecoveriesRetire,
        CdoSquaredLayers? Squared = null
    );
}
