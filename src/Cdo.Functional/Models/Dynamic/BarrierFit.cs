using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>Fits each name's barrier so that first passage gives the par spreads of its own curve at two tenors: Nimmanunta (2006), section 3.4.2.1.</summary>
internal static class BarrierFit
{
    private const double Nearest = 0.02;

    /// <summary>The model with its barriers, and the pricer with the curves that they give.</summary>
    public static FittedModel Of(Pool pool, CdsPricer market, Structural model, double horizon, Call call)
    {
        var step = model.CreatePassage(pool.Meter).Step;
        Timeline[] contracts = [.. model.Tenors.Select(tenor => market.Timeline.ForTenor(Tenor.ParseValid(tenor)))];
        double[] knots =
        [
            .. Enumerable
                .Range(1, (int)Math.Ceiling(Math.Max(horizon, contracts[1].Maturity) / step))
                .Select(k => k * step),
        ];
        var grids = Array.ConvertAll(contracts, contract => market.CreateGrid(contract, knots, call.Meter));
        RateCurve Curve(double[] defaults)
        {
            pool.Meter.Spend(200 * knots.Length);
            return RateCurve.ThroughIntegrals(
                knots.Select((time, k) => (time, -SpecialFunction.LogP1(-Math.Min(1 - 1e-15, defaults[k]))))
            );
        }

        var (barriers, hazards) = (new LinearBarrier[pool.Rows.Length], new RateCurve[pool.Rows.Length]);
        call.WithoutProgress.Loop(
            barriers.Length,
            () => model.CreatePassage(pool.Meter),
            (own, i) =>
            {
                // For each slope, the distance that fits the shorter tenor. The longer one's spread then rises with the slope.
                var hazard = pool.Rows[i].Hazard;
                var quoted = Array.ConvertAll(contracts, contract =>
                    market.CreateGrid(contract, hazard.Knots, call.Meter).Legs(hazard)
                );
                double Gap(int tenor, RateCurve curve) =>
                    grids[tenor].Legs(curve) is var (protection, annuity)
                        ? protection - (annuity * quoted[tenor].Protection / quoted[tenor].Annuity)
                        : 0;
                (LinearBarrier Barrier, RateCurve Curve) Fit(double slope)
                {
                    var defaults = own.Defaults(slope, knots.Length);
                    double Short(double distance) => Gap(0, Curve(defaults(distance)));
                    var distance =
                        Short(Nearest) <= 0 ? Nearest
                        : Short(MeixnerPassage.Furthest) >= 0 ? MeixnerPassage.Furthest
                        : Roots.FindBetween(Short, Nearest, MeixnerPassage.Furthest, 1e-11);
                    return (new(distance, slope), Curve(defaults(distance)));
                }

                var fit = Fit(
                    Math.Clamp(
                        Roots.FindOfIncreasing(
                            slope =>
                                Gap(1, Fit(Math.Clamp(slope, -4, 4)).Curve) + (Math.Abs(slope) > 4 ? 1e3 * slope : 0),
                            -0.3,
                            0.25,
                            1e-10
                        ),
                        -4,
                        4
                    )
                );
                (barriers[i], hazards[i]) =
                    quoted[1].Protection < 1e-12 ? (new LinearBarrier(1e3, 0), new RateCurve(0))
                    : Math.Abs(Gap(0, fit.Curve)) + Math.Abs(Gap(1, fit.Curve)) < 1e-8 ? fit
                    : throw new AbortException(
                        FaultKind.NoAnswer,
                        $"portfolio.names[{Text.Show(Array.IndexOf(pool.PoolRowOf, i))}]",
                        $"spreads at {model.Tenors[0]} and {model.Tenors[1]} that no linear barrier gives",
                        "a curve nearer to flat, or other tenors"
                    );
            }
        );
        return new FittedModel(model with { Barriers = new(barriers) }, pool.WithHazards(hazards));
    }
}
