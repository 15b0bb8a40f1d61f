using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>A tranche's quote, as a function of the base tranche that ends where it does.</summary>
/// <param name="Tranche">The quote.</param>
/// <param name="Below">The base tranche that ends where it begins.</param>
/// <param name="SettlementDiscount">The discount factor of the upfront.</param>
internal sealed record QuoteOnBase(Tranche Tranche, BaseTrancheLegs Below, double SettlementDiscount)
{
    /// <summary>Keeps the spread finite for a tranche that pays no premium.</summary>
    private const double LeastAnnuity = 1e-15;

    public string Name => Text.ShowStrikes(Tranche.Attach, Tranche.Detach);

    /// <summary>
    /// The buyer's value, in shares of the pool. It falls as the upper base tranche's correlation rises.
    /// </summary>
    public double BuyersValue(BaseTrancheLegs upper)
    {
        var legs = upper - Below;
        var premium = BasisPoints.One * Tranche.RunningBp * legs.Annuity;
        var upfront = Tranche.AgreedUpfront * SettlementDiscount * legs.Notional;
        return legs.Protection - premium - upfront;
    }

    /// <summary>The running spread that is fair at the quoted upfront.</summary>
    public double FairSpreadBp(BaseTrancheLegs upper)
    {
        var annuity = Math.Max(LeastAnnuity, (upper - Below).Annuity);
        return Tranche.RunningBp + (BasisPoints.PerUnit * BuyersValue(upper) / annuity);
    }

    public double MissBp(BaseTrancheLegs upper) => Math.Abs(FairSpreadBp(upper) - Tranche.RunningBp);
}
