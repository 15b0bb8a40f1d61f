using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>From the credits that names are given with, to their curves.</summary>
internal static class CreditCurves
{
    /// <summary>
    /// Validates the market of a function that has no deal around it, and resolves it if nothing so far has failed.
    /// </summary>
    public static Fin<CdsPricer> ResolveMarket(
        Check check,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions
    )
    {
        PaymentSchedule
            .ValidateOutsideDeal(check, schedule)
            .Part("discount", discount)
            .Optional("conventions", conventions);
        check.And(_ => discount.Validate(check, schedule.Resolve().Dating));
        return from timeline in check.Then(() => schedule.Resolve())
            from rates in discount.Resolve(timeline.Dating, check.Meter)
            select new CdsPricer(timeline, rates, timeline.ConventionsOr(conventions).LossTiming);
    }

    /// <summary>
    /// The portfolio with each quote or rating replaced by its curve, or the faults of all the names that have none.
    /// </summary>
    public static Fin<Portfolio> Bootstrap(
        Portfolio portfolio,
        string path,
        CdsPricer pricer,
        RatingTable? ratings,
        WorkMeter meter
    )
    {
        var bootstrapper = new CurveBootstrapper(pricer, meter);
        var check = new Check();

        Credit? CurveOf(Obligor name) =>
            name switch
            {
                { Defaulted: true } => null,
                { Credit: QuotedCredit quoted } => check.Collect(
                    bootstrapper.Bootstrap(quoted.QuotedTerms(), 1 - name.Recovery.Resolve().Mean)
                ),
                { Credit: Rated rated } => (ratings ?? RatingTable.Standard).FindCurve(rated.Rating, check),
                _ => name.Credit,
            };

        List<Obligor> names = [];
        portfolio.CheckRows(
            check,
            (name, _) =>
            {
                meter.Spend(WorkCost.BootstrapName);
                names.Add(name with { Credit = CurveOf(name) });
            },
            path
        );
        return check.Then(() => portfolio with { Names = [.. names] });
    }

    /// <summary>
    /// The legs of names with curves as an index, at a tenor or with none on the deal's own schedule.
    /// </summary>
    public static Legs IndexLegsAt(Tenor? tenor, Portfolio curves, CdsPricer pricer, WorkMeter meter) =>
        IndexLegs.Compute(Pool.Create(curves, meter), pricer, pricer.ContractFor(tenor), meter);
}
