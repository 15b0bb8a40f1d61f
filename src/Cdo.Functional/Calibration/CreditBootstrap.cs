using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>
/// Turns quotes and ratings into credit curves. A dated schedule brings its own valuation date and conventions.
/// </summary>
public static class CreditBootstrap
{
    /// <summary>The portfolio with each quote or rating replaced by the curve that reprices it.</summary>
    public static Fin<Portfolio> Bootstrap(
        this Portfolio portfolio,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions = null,
        RatingTable? ratings = null,
        Execution? execution = null
    ) => Call.Run(execution, call =>
        {
            var check = new Check(call).Part("portfolio", portfolio).Optional("ratings", ratings);
            return from pricer in CreditCurves.ResolveMarket(check, schedule, discount, conventions)
                from curves in CreditCurves.Bootstrap(portfolio, "portfolio", pricer, ratings, call.Meter)
                select curves;
        });

    /// <summary>The par spread of the portfolio as an index, from its names' own credits.</summary>
    public static Fin<double> IntrinsicSpreadBp(
        this Portfolio portfolio,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions = null,
        RatingTable? ratings = null,
        Execution? execution = null
    ) => Call.Run(execution, call =>
        {
            var check = new Check(call).Part("portfolio", portfolio).Optional("ratings", ratings);
            return from pricer in CreditCurves.ResolveMarket(check, schedule, discount, conventions)
                from curves in CreditCurves.Bootstrap(portfolio, "portfolio", pricer, ratings, call.Meter)
                from legs in CreditCurves
                    .IndexLegsAt(tenor: null, curves, pricer, call.Meter)
                    .RequireParSpread("portfolio")
                select legs.ParSpreadBp;
        });

    /// <summary>
    /// The portfolio with curves that reprice the quoted index. All names' hazards are multiplied by one factor for
    /// each stretch between the index's tenors.
    /// </summary>
    public static Fin<Portfolio> AdjustToIndex(
        this Portfolio portfolio,
        IndexQuote index,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions = null,
        RatingTable? ratings = null,
        Execution? execution = null
    ) => Call.Run(execution, call =>
        {
            var check = new Check(call).Part("portfolio", portfolio).Part("index", index).Optional("ratings", ratings);
            return from pricer in CreditCurves.ResolveMarket(check, schedule, discount, conventions)
                from curves in CreditCurves.Bootstrap(portfolio, "portfolio", pricer, ratings, call.Meter)
                from adjusted in IndexBasis.AdjustCurves(curves, index, pricer, call.Meter)
                select adjusted;
        });
}
