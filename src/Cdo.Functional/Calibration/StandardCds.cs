using Cdo.Functional.Market;
using Cdo.Functional.Pricing;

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
        ConvertQuote(new CdsTerms("quotedSpreadBp", null, quotedSpreadBp, 0), quotedSpreadBp, Limits.SpreadBp);

    /// <summary>The quotes that a clean upfront stands for.</summary>
    public Fin<CdsQuote> FromUpfront(double upfront) =>
        ConvertQuote(new CdsTerms("upfront", null, RunningBp, upfront), upfront, Limits.Upfront);

    /// <summary>The quotes that a price, such as 104.56, stands for.</summary>
    public Fin<CdsQuote> FromPrice(double price) =>
        ConvertQuote(new CdsTerms("price", null, RunningBp, 1 - (price / 100)), price, Limits.Price);

    private Fin<CdsQuote> ConvertQuote(CdsTerms terms, double given, Interval allowed)
    {
        var check = new Check();
        check.Within(terms.Path, given, allowed);
        check.Within("runningBp", RunningBp, Limits.SpreadBp);
        check.Within("recovery", Recovery, Interval.Below(0, 1));
        return from pricer in CreditCurves.ResolveMarket(check, Schedule, Discount, conventions: null)
            from flat in FlatQuote.Solve(terms, Recovery, pricer, WorkMeter.Unlimited)
            from legs in flat.Legs.RequireParSpread(terms.Path)
            select QuoteEveryWay(flat.Hazard, legs);
    }

    private CdsQuote QuoteEveryWay(double hazard, Legs legs)
    {
        var upfront = legs.FairUpfront(RunningBp);
        var accrued = legs.AccruedPremium(RunningBp);
        return new CdsQuote
        {
            QuotedSpreadBp = legs.ParSpreadBp,
            Upfront = upfront,
            Price = 100 * (1 - upfront),
            Accrued = accrued,
            CashUpfront = upfront - accrued,
            Hazard = hazard,
        };
    }
}
