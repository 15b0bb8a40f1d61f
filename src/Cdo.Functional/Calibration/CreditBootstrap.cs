using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Turns quoted credits into credit curves.</summary>
public static class CreditBootstrap
{
    /// <summary>The portfolio with each quote replaced by the curve that reprices it.</summary>
    public static Fin<Portfolio> Bootstrap(this Portfolio portfolio, PaymentSchedule schedule, DiscountCurve discount, Conventions? conventions = null) =>
        new Check().Part("portfolio", portfolio).Part("schedule", schedule).Part("discount", discount).Optional("conventions", conventions)
            .Then(() => Curves(portfolio, schedule.Resolve(), discount.Resolve(), conventions ?? Conventions.Standard));

    internal static Portfolio Curves(Portfolio portfolio, Timeline timeline, RateCurve discount, Conventions conventions)
    {
        if (portfolio.Names.All(name => name.Credit is CreditCurve))
            return portfolio;

        var weights = new LegWeights(timeline, discount, conventions.LossTiming);
        var times = timeline.Times();
        var check = new Check();
        List<Obligor> names = [];
        portfolio.CheckRows(check, (name, check) =>
        {
            if (name.Credit is not ParSpread { SpreadBp: var spreadBp })
            {
                names.Add(name);
                return;
            }

            var loss = 1 - name.Recovery.Resolve().Mean;
            double Value(double hazard) => times.Select((t, k) => ((loss * weights.OnLost[k]) + (spreadBp * 1e-4 * weights.OnGone[k])) * -Special.ExpM1(-hazard * t)).Sum()
                - (spreadBp * 1e-4 * weights.RiskFreeAnnuity);
            if (spreadBp > 0 && Value(Limits.Hazard.High) <= 0)
                check.Fail(FaultCode.NoAnswer, "spreadBp", Text.Of(spreadBp), "a spread that some hazard rate gives at this recovery");
            else
                names.Add(name with { Credit = CreditCurve.Flat(spreadBp == 0 ? 0 : Roots.OfIncreasing(Value, 0, spreadBp * 1e-4 / loss, 1e-16)) });
        });
        check.AbortIfFailed();
        return new Portfolio([.. names]);
    }
}
