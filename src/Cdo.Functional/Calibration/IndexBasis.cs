using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

internal static class IndexBasis
{
    private const double LargestFactor = 1e6;

    /// <summary>Scales all hazards, stretch by stretch, until the portfolio reprices each index quote.</summary>
    public static Portfolio Adjust(Portfolio curves, IndexQuote index, CdsMarket market)
    {
        var check = new Check();
        using var path = check.At("index");
        var quotes = index.Quote.QuotedTerms();
        double[] ends = Array.ConvertAll(quotes, terms => market.Timeline(terms.Tenor).Maturity),
            factors = new double[quotes.Length];
        Portfolio Scaled(int count) =>
            curves with
            {
                Names =
                [
                    .. curves.Names.Select(name =>
                        name.Credit is CreditCurve curve
                            ? name with
                            {
                                Credit = Scale(curve, ends[..count], factors[..count], market.Meter),
                            }
                            : name
                    ),
                ],
            };

        foreach (var (i, terms) in quotes.Index())
        {
            var (runningBp, upfront) = index is { RunningBp: { } coupon, Quote: not UpfrontCurve }
                ? (coupon, market.Flat(terms, index.Recovery, check).Legs.FairUpfront(coupon))
                : (terms.RunningBp, terms.Upfront);
            double Value(double factor)
            {
                factors[i] = factor;
                return market.Index(Scaled(i + 1), terms.Tenor).Value(runningBp, upfront);
            }

            factors[i] = CdsMarket.Solve(Value, 1.5, LargestFactor, terms, check) ?? 0;
            check.AbortIfFailed();
        }

        return Scaled(quotes.Length);
    }

    /// <summary>A real basis is a few percent. A far larger one more often means that the quote is another pool's.</summary>
    public static Warning[] Warnings(Portfolio own, Portfolio adjusted, CdsMarket market) =>
        (market.Index(own, null), market.Index(adjusted, null))
            is ({ HasParSpread: true, ParSpreadBp: var before }, { HasParSpread: true, ParSpreadBp: var after })
        && Math.Abs(after - before) > 0.2 * before
            ?
            [
                new(
                    WarningCode.LargeBasis,
                    "index",
                    $"the names give {Text.Rounded(before)} bp, and were adjusted to {Text.Rounded(after)} bp; leave index out if it is not this portfolio's own quote"
                ),
            ]
            : [];

    private static CreditCurve Scale(CreditCurve curve, double[] ends, double[] factors, WorkMeter meter)
    {
        var (hazard, scale) = (curve.Resolve(), new RateCurve(ends, factors));
        meter.Spend(500 + (100 * (hazard.Knots.Length + ends.Length)));
        return CreditCurve.FromKnots([.. hazard.Knots, .. scale.Knots], years =>
            Math.Min(Limits.Hazard.High, hazard.Rate(years) * scale.Rate(years))
        );
    }
}
