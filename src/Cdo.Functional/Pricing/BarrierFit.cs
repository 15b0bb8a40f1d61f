using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Pricing;

/// <summary>Fits each name's barrier so that first passage gives the par spreads of its own curve at two tenors: Nimmanunta (2006), section 3.4.2.1.</summary>
internal static class BarrierFit
{
    private const double Nearest = 0.02;

    /// <summary>The model with its barriers, and the pricer with the curves that they give.</summary>
    public static (Pricer Pricer, Structural Model) Of(Pricer pricer, Structural model, double horizon)
    {
        var passage = model.Passage();
        Timeline[] contracts = [.. model.Tenors.Select(tenor => pricer.Timeline.OfTenor(Tenor.Of(tenor)))];
        double[] knots = [.. Enumerable.Range(1, (int)Math.Ceiling(Math.Max(horizon, contracts[1].Maturity) / passage.Step)).Select(k => k * passage.Step)];
        var grids = Array.ConvertAll(contracts, contract => new CdsGrid(contract, pricer.Discount, pricer.Conventions.LossTiming, knots));
        RateCurve Curve(double[] defaults) => RateCurve.Through(knots.Select((time, k) => (time, -Special.LogP1(-Math.Min(1 - 1e-15, defaults[k])))));

        var (rows, source) = (pricer.Pool.Rows.ToArray(), pricer.Pool.RowOf);
        var fits = rows.Select((row, i) =>
        {
            // For each slope, the distance that fits the shorter tenor. The longer one's spread then rises with the slope.
            pricer.Execution.StopIfCancelled();
            var quoted = Array.ConvertAll(contracts, contract => new CdsGrid(contract, pricer.Discount, pricer.Conventions.LossTiming, row.Hazard.Knots).Legs(row.Hazard));
            double Gap(int tenor, RateCurve curve) => grids[tenor].Legs(curve) is var (protection, annuity) ? protection - (annuity * quoted[tenor].Protection / quoted[tenor].Annuity) : 0;
            (LinearBarrier Barrier, RateCurve Curve) Fit(double slope)
            {
                var defaults = passage.Defaults(slope, knots.Length);
                double Short(double distance) => Gap(0, Curve(defaults(distance)));
                var distance = Short(Nearest) <= 0 ? Nearest : Short(MeixnerPassage.Furthest) >= 0 ? MeixnerPassage.Furthest : Roots.Between(Short, Nearest, MeixnerPassage.Furthest, 1e-11);
                return (new(distance, slope), Curve(defaults(distance)));
            }

            var fit = Fit(Math.Clamp(Roots.OfIncreasing(slope => Gap(1, Fit(Math.Clamp(slope, -4, 4)).Curve) + (Math.Abs(slope) > 4 ? 1e3 * slope : 0), -0.3, 0.25, 1e-10), -4, 4));
            return quoted[1].Protection < 1e-12 ? (new LinearBarrier(1e3, 0), new RateCurve(0)) : Math.Abs(Gap(0, fit.Curve)) + Math.Abs(Gap(1, fit.Curve)) < 1e-8 ? fit : throw new AbortException(new Fault(
                FaultCode.NoAnswer, $"portfolio.names[{Text.Of(Array.IndexOf(source, i))}]", $"spreads at {model.Tenors[0]} and {model.Tenors[1]} that no linear barrier gives", "a curve nearer to flat, or other tenors"));
        }).ToArray();
        return (pricer with { Pool = pricer.Pool.WithHazards([.. fits.Select(fit => fit.Item2)]) }, model with { Barriers = [.. fits.Select(fit => fit.Item1)] });
    }
}
