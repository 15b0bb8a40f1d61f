using Cdo.Functional.Numerics;

namespace Cdo.Functional.Market;

/// <summary>
/// A curve bootstrapped from instruments worth par, with flat forward rates between their maturities. All start on
/// the spot date, and their dates are modified following. It needs a valuation date.
/// </summary>
public abstract record ParCurve : DiscountCurve
{
    /// <summary>Business days from the valuation date to the start of the instruments.</summary>
    public int SpotDays { get; init; } = 2;

    private protected abstract IEnumerable<Quote> Quotes { get; }

    internal override void Validate(Check check, Dating? dating)
    {
        if (!Dating.Required(check, "discount", dating))
            return;

        var (spot, seen) = (Spot(dating), new System.Collections.Generic.HashSet<DateOnly>());
        foreach (
            var quote in Quotes.Where(quote =>
                quote.Dates(dating, spot)[^1] is var end && (end <= spot || !seen.Add(end))
            )
        )
            check.Fail(
                FaultKind.Conflict,
                $"{quote.Path}.tenor",
                $"{Text.Quoted(quote.Rate.Tenor)}, which ends on the same day as another quote or as spot",
                "each maturity only once"
            );
    }

    internal override RateCurve ResolveOrThrow(Dating? dating, WorkMeter meter)
    {
        var spot = Spot(dating!);
        List<(double Years, double Integral)> points = [];
        foreach (
            var (quote, dates) in Quotes
                .Select(quote => (quote, dates: quote.Dates(dating!, spot)))
                .OrderBy(pair => pair.dates[^1])
        )
        {
            // At par, the fixed coupons and the principal together are worth the principal at the start.
            var end = dating!.Years(dates[^1]);
            double Shortfall(double zeroRate)
            {
                meter.Spend(100 * (dates.Length + points.Count));
                var curve = RateCurve.ThroughIntegrals([.. points, (end, end * zeroRate)]);
                var coupons = dates
                    .Zip(dates.Skip(1), (from, to) => quote.DayCount.Between(from, to) * curve.Factor(dating.Years(to)))
                    .Sum();
                return curve.Factor(dating.Years(spot)) - (quote.Rate.Rate * coupons) - curve.Factor(end);
            }

            if (!(Shortfall(Limits.Rate.Low) < 0 && Shortfall(Limits.Rate.High) > 0))
                throw new AbortException(
                    FaultKind.NoAnswer,
                    $"{quote.Path}.rate",
                    $"{Text.Show(quote.Rate.Rate)} at {quote.Rate.Tenor}",
                    "a rate that some discount factor gives, after the shorter quotes"
                );
            points.Add((end, end * Roots.FindBetween(Shortfall, Limits.Rate.Low, Limits.Rate.High, 1e-15)));
        }

        return RateCurve.ThroughIntegrals(points);
    }

    private protected static ValueArray<TenorRate> Shift(ValueArray<TenorRate> rates, double by) =>
        [.. rates.Select(rate => rate with { Rate = rate.Rate + by })];

    private protected static IEnumerable<Quote> Listed(
        string key,
        ValueArray<TenorRate> rates,
        int months,
        DayCount dayCount
    ) => rates.Select((rate, i) => new Quote($"discount.{key}[{Text.Show(i)}]", rate, months, dayCount));

    private protected void Validate(
        Check check,
        string key,
        ValueArray<TenorRate> rates,
        int paymentsPerYear,
        DayCount dayCount
    )
    {
        check.Each(key, rates, 200, static (rate, check) => rate.Validate(check));
        check.Within("spotDays", SpotDays, new(0, 10));
        check.Defined("dayCount", dayCount);
        if (paymentsPerYear is not (1 or 2 or 4 or 12))
            check.Fail(FaultKind.OutOfRange, "paymentsPerYear", Text.Show(paymentsPerYear), "one of 1, 2, 4, 12");
    }

    private DateOnly Spot(Dating dating) => dating.Conventions.Calendar.Advance(dating.Today, SpotDays);

    private protected sealed record Quote(string Path, TenorRate Rate, int MonthsApart, DayCount DayCount)
    {
        /// <summary>The spot date and each payment date, counted back from maturity.</summary>
        public DateOnly[] Dates(Dating dating, DateOnly spot)
        {
            var tenor = Tenor.ParseValid(Rate.Tenor);
            var unadjusted = Enumerable
                .Range(0, int.MaxValue)
                .Select(k => (tenor with { Months = tenor.Months - (k * MonthsApart) }).After(spot))
                .TakeWhile(date => date > spot);
            return
            [
                spot,
                .. unadjusted
                    .Reverse()
                    .Select(date => dating.Conventions.Calendar.Move(date, BusinessDayRule.ModifiedFollowing)),
            ];
        }
    }
}
