using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// A cash-flow CDO made ready to simulate: all that the threads share, and that no note rate changes.
/// </summary>
/// <param name="Cdo">The product.</param>
/// <param name="Priority">Its waterfall, as steps.</param>
/// <param name="Model">Its collateral, and how that defaults.</param>
/// <param name="MoneyUnit">
/// The money that a figure of 1 stands for. No path is worth much more, which keeps the tally's figures near 1.
/// </param>
internal sealed record WaterfallValuation(
    CashflowCdo Cdo,
    PriorityOfPayments Priority,
    CollateralModel Model,
    double MoneyUnit
)
{
    public Collateral Collateral => Model.Collateral;

    /// <summary>In years.</summary>
    public double Maturity => Collateral.Calendar.Maturity;

    /// <summary>The work of the waterfall on one path, at one set of rates.</summary>
    public double WorkOfPath
    {
        get
        {
            var periods = Collateral.Calendar.Periods.Length;
            return WorkCost.RunWaterfall(periods, Cdo.Notes.Count, bonds: Model.Reinvests ? periods : 0);
        }
    }

    public static WaterfallValuation Create(CashflowCdo cdo, CollateralModel model)
    {
        // Negative rates make a discount factor pass 1.
        var highestDiscount = Math.Max(1, model.Collateral.Calendar.Periods.Max(period => period.Discount));
        var moneyUnit = model.Collateral.SumPromisedCash() * highestDiscount;
        return new WaterfallValuation(cdo, PriorityOfPayments.Create(cdo), model, moneyUnit);
    }

    /// <summary>The coupon or margin at which a note would be worth par if it could not lose.</summary>
    public double RiskFreeRate(Note note) => note.Floats ? 0 : Collateral.Calendar.ComputeRiskFreeCoupon();
}
