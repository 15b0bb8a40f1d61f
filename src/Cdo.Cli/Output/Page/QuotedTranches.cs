using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The tranches of a deal whose terms look like market quotes, and the correlations that they imply.</summary>
/// <param name="Quotes">The deal with those tranches alone, and no model.</param>
/// <param name="Calibration">Their base and compound correlations, or why they have none.</param>
internal sealed record QuotedTranches(Deal Quotes, Fin<CalibrationReport> Calibration)
{
    /// <summary>The model of their base correlations, if the calibration gave one.</summary>
    public Model? ImpliedModel => Calibration.Match(report => report.Model, _ => null);

    /// <summary>
    /// Null if the deal has no quotes. Tranches count as quotes if there is no model to price them by, or if two or
    /// more have terms beyond a standard coupon.
    /// </summary>
    public static QuotedTranches? FindAndCalibrate(Deal deal, Execution execution)
    {
        var tranches = deal.Products.OfType<Tranche>().Where(HasPremium).ToArray();
        if (tranches is [])
            return null;

        var nonStandardCount = tranches.Count(tranche => !HasOnlyStandardCoupon(tranche));
        if (deal.Model is not null && nonStandardCount < 2)
            return null;

        var quotes = deal with { Model = null, Method = new Recursion(), Calibration = null, Products = [.. tranches] };
        return new QuotedTranches(quotes, quotes.Calibrate(execution));
    }

    public Fin<Chart> ChartSmile() => Calibration.Map(report => SmileChart.Create(Quotes, report));

    private static bool HasPremium(Tranche tranche) =>
        tranche.RunningBp > 0 || tranche.Upfront != 0 || tranche.Price is not null;

    private static bool HasOnlyStandardCoupon(Tranche tranche) =>
        tranche is { RunningBp: 25 or 100 or 300 or 500, Upfront: 0, Price: null };
}
