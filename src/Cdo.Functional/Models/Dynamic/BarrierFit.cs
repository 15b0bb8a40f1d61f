using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// Fits each name's barrier so that first passage gives the par spreads of its own curve at two tenors: Nimmanunta
/// (2006), section 3.4.2.1. For each slope, one distance fits the shorter tenor. Along those pairs the longer tenor's
/// spread rises with the slope, so the fit is one search for a root inside another.
/// </summary>
/// <param name="Model">The process and the tenors.</param>
/// <param name="StepIncrement">The distribution of the process's change over one step.</param>
/// <param name="Knots">The end of each step, up to the horizon and the longer tenor.</param>
/// <param name="ShorterGrid">The CDS of the shorter tenor, made ready for curves on those knots.</param>
/// <param name="LongerGrid">That of the longer tenor.</param>
internal sealed record BarrierFit(
    Structural Model,
    Distribution StepIncrement,
    double[] Knots,
    CdsGrid ShorterGrid,
    CdsGrid LongerGrid
)
{
    // The search for the slope starts near that of a typical name. It is tuned for speed alone.
    private const double FirstSlope = -0.3;
    private const double FirstSlopeStep = 0.25;

    /// <summary>No barrier is steeper than this, up or down.</summary>
    private const double SteepestSlope = 4;

    /// <summary>Beyond that slope, a penalty at this rate swamps any mispricing, so that the search ends.</summary>
    private const double SlopePenalty = 1e3;

    // The inner search is the finer, so that the outer one sees a smooth function.
    private const double DistanceTolerance = 1e-11;
    private const double SlopeTolerance = 1e-10;

    /// <summary>The most that a fit may miss both contracts' values by in all, per unit of loss at default.</summary>
    private const double RepricingTolerance = 1e-8;

    /// <summary>A name whose protection is worth less than this never defaults.</summary>
    private const double RisklessProtection = 1e-12;

    /// <summary>Its barrier is out of any path's reach.</summary>
    private const double UnreachableDistance = 1e3;

    /// <summary>Keeps an integrated hazard finite.</summary>
    private const double GreatestProbability = 1 - 1e-15;

    /// <summary>The fit of each row of the pool, with curves up to a horizon in years.</summary>
    public static Fin<FittedBarrier[]> FitRows(Structural model, Pool pool, CdsPricer market, double horizon, Call call)
    {
        var meter = call.Meter;
        var shorter = market.Timeline.ForTenor(Tenor.ParseValid(model.Tenors[0]));
        var longer = market.Timeline.ForTenor(Tenor.ParseValid(model.Tenors[1]));
        var step = model.Passage.Step;
        var steps = (int)Math.Ceiling(Math.Max(horizon, longer.Maturity) / step);
        double[] knots = [.. Enumerable.Range(1, steps).Select(k => k * step)];
        var shorterGrid = market.CreateGrid(shorter, knots, meter);
        var longerGrid = market.CreateGrid(longer, knots, meter);
        if (model.Passage.TabulateIncrement(step, meter).Failed(out var stepIncrement, out var error))
            return error;

        var fit = new BarrierFit(model, stepIncrement, knots, shorterGrid, longerGrid);
        Fin<FittedBarrier> FitRow(int row)
        {
            var hazard = pool.Rows[row].Hazard;
            var shorterQuote = market.CreateGrid(shorter, hazard.Knots, meter).PriceLegs(hazard, meter);
            var longerQuote = market.CreateGrid(longer, hazard.Knots, meter).PriceLegs(hazard, meter);
            if (fit.FitQuotes(shorterQuote, longerQuote, meter) is { } fitted)
                return fitted;

            return fit.NoBarrierFits(portfolioRow: Array.IndexOf(pool.PoolRowOf, row));
        }

        return call.WithoutProgress.Map(pool.Rows.Length, FitRow);
    }

    /// <summary>The value to its buyer of a CDS struck at a quote's par spread, on a trial curve.</summary>
    private static double MeasureMispricing(CdsGrid contract, CdsLegs quote, RateCurve hazard, WorkMeter meter)
    {
        var legs = contract.PriceLegs(hazard, meter);
        return legs.Protection - (legs.Annuity * quote.Protection / quote.Annuity);
    }

    /// <summary>The root of a mispricing that falls with the distance, or the end of the range nearest to it.</summary>
    private static double SolveDistance(Func<double, double> mispricing)
    {
        if (mispricing(LinearBarrier.LeastDistance) <= 0)
            return LinearBarrier.LeastDistance;
        if (mispricing(LinearBarrier.GreatestDistance) >= 0)
            return LinearBarrier.GreatestDistance;

        return Roots.FindBetween(
            mispricing,
            LinearBarrier.LeastDistance,
            LinearBarrier.GreatestDistance,
            DistanceTolerance
        );
    }

    /// <summary>The barrier that gives the par spreads of both quotes, if there is one.</summary>
    private FittedBarrier? FitQuotes(CdsLegs shorterQuote, CdsLegs longerQuote, WorkMeter meter)
    {
        if (longerQuote.Protection < RisklessProtection)
            return new FittedBarrier(new LinearBarrier(UnreachableDistance, Slope: 0), new RateCurve(0));

        FittedBarrier FitAtSlope(double slope) =>
            FitDistance(Math.Clamp(slope, -SteepestSlope, SteepestSlope), shorterQuote, meter);

        double LongerMispricing(double slope)
        {
            var penalty = Math.Abs(slope) > SteepestSlope ? SlopePenalty * slope : 0;
            return MeasureMispricing(LongerGrid, longerQuote, FitAtSlope(slope).Hazard, meter) + penalty;
        }

        var fitted = FitAtSlope(Roots.FindOfIncreasing(LongerMispricing, FirstSlope, FirstSlopeStep, SlopeTolerance));
        var shorterMiss = MeasureMispricing(ShorterGrid, shorterQuote, fitted.Hazard, meter);
        var longerMiss = MeasureMispricing(LongerGrid, longerQuote, fitted.Hazard, meter);
        return Math.Abs(shorterMiss) + Math.Abs(longerMiss) < RepricingTolerance ? fitted : null;
    }

    /// <summary>The barrier of one slope that comes nearest to the shorter tenor's par spread.</summary>
    private FittedBarrier FitDistance(double slope, CdsLegs shorterQuote, WorkMeter meter)
    {
        var probabilitiesAt = Model.Passage.DefaultProbabilitiesByDistance(slope, Knots.Length, StepIncrement, meter);
        RateCurve HazardAt(double distance) => CreateHazard(probabilitiesAt(distance), meter);
        double Mispricing(double distance) => MeasureMispricing(ShorterGrid, shorterQuote, HazardAt(distance), meter);

        var bestDistance = SolveDistance(Mispricing);
        return new FittedBarrier(new LinearBarrier(bestDistance, slope), HazardAt(bestDistance));
    }

    /// <summary>The curve whose integral is -ln(1 - P) at each knot, for the default probability P there.</summary>
    private RateCurve CreateHazard(double[] defaultProbabilities, WorkMeter meter)
    {
        meter.Spend(WorkCost.BarrierCurve(Knots.Length));
        double IntegralAt(int knot) =>
            -SpecialFunction.LogP1(-Math.Min(GreatestProbability, defaultProbabilities[knot]));

        return RateCurve.ThroughIntegrals(Knots.Select((years, knot) => (years, IntegralAt(knot))));
    }

    private Fault NoBarrierFits(int portfolioRow) =>
        new(
            FaultKind.NoAnswer,
            $"portfolio.names[{Text.Show(portfolioRow)}]",
            $"spreads at {Model.Tenors[0]} and {Model.Tenors[1]} that no linear barrier gives",
            "a curve nearer to flat, or other tenors"
        );
}
