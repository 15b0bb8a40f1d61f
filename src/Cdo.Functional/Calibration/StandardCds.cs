using Cdo.Functional.Market;

namespace Cdo.Functional.Calibration;

/// <summary>A CDS with a fixed coupon, for converting among its quotes as the ISDA standard converter does.</summary>
/// <param name="Schedule">A <see cref="DatedSchedule"/>, or an undated one.</param>
/// <param name="Discount">Risk-free discounting.</param>
/// <param name="RunningBp">The fixed coupon.</param>
public sealed record StandardCds(PaymentSchedule Schedule, DiscountCurve Discount, double RunningBp)
{
    /// <summary>The recovery assumed in quoting.</summary>
    public double Recovery { get; init; } = 0.4;

    /// <summary>The quotes that a quoted spread stands for.</summary>
    public Fin<CdsQuote> FromSpread(double quotedSpreadBp) =>
        Convert(new("quotedSpreadBp", null, quotedSpreadBp, 0), quotedSpreadBp, Limits.SpreadBp);

    /// <summary>The quotes that a clean upfront stands for.</summary>
    public Fin<CdsQuote> FromUpfront(double upfront) =>
        Convert(new("upfront", null, RunningBp, upfront), upfront, Limits.Upfront);

    /// <summary>The quotes that a price, such as 104.56, stands for.</summary>
    public Fin<CdsQuote> FromPrice(double price) =>
        Convert(new("price", null, RunningBp, 1 - (price / 100)), price, Limits.Price);

    private Fin<CdsQuote> Convert(CdsTerms terms, double quote, Interval allowed)
    {
        var check = new Check();
        check.Within(terms.Path, quote, allowed);
        check.Within("runningBp", RunningBp, Limits.SpreadBp);
        check.Within("recovery", Recovery, Interval.Below(0, 1));
        return CdsMarket.Use(check, Schedule, Discount, null, market =>
        {
            var (hazard, legs) = market.Flat(terms, Recovery, check);
            var (upfront, accrued) = (legs.FairUpfront(RunningBp), legs.Accrued(RunningBp));
            return new CdsQuote
            {
                QuotedSpreadBp = legs.RequireParSpread(terms.Path).ParSpreadBp,
                Upfront = upfront,
                Price = 100 * (1 - upfront),
                Accrued = accrued,
                CashUpfront = upfront - accrued,
                Hazard = hazard,
            };
        });
    }
}
