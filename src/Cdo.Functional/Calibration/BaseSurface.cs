using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>The base correlations of tranche quotes, bootstrapped for each of their maturities.</summary>
/// <param name="Strikes">A result for each quote, in the order given.</param>
/// <param name="Points">The strikes that were solved, by maturity and then ascending.</param>
internal sealed record BaseSurface(BaseStrike[] Strikes, ValueArray<BasePoint> Points)
{
    public static Fin<BaseSurface> Solve(PricingContext market, Tranche[] quotes, Call call)
    {
        var maturities = market
            .GroupBySchedule(quotes, call.Meter)
            .GroupBy(schedule => schedule.Context.Timeline.Maturity)
            .ToArray();
        var strikes = new BaseStrike[quotes.Length];
        var years = new double?[quotes.Length];
        foreach (var schedules in maturities)
        {
            int[] places = [.. schedules.SelectMany(schedule => schedule.Places)];
            var ofMaturity = Array.ConvertAll(places, place => quotes[place]);
            if (BaseBootstrap.Solve(schedules.First().Context, ofMaturity, call).Failed(out var solved, out var error))
                return error;

            for (var i = 0; i < places.Length; i++)
            {
                strikes[places[i]] = solved[i];

                // A single curve serves every maturity, so its points name none.
                years[places[i]] = maturities.Length > 1 ? schedules.Key : null;
            }
        }

        var points =
            from place in Enumerable.Range(0, quotes.Length)
            let strike = strikes[place]
            where strike.Correlation is not null
            select new BasePoint(strike.Detach, strike.Correlation!.Value) { Years = years[place] };
        var distinct = points.DistinctBy(point => (point.Years, point.Detach));
        return new BaseSurface(strikes, [.. distinct.OrderBy(point => (point.Years, point.Detach))]);
    }
}
