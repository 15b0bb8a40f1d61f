using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Swaps whose premium and upfront are taken as fair quotes, in the market that they were quoted in.</summary>
/// <param name="Market">The names on their own curves, with no model.</param>
/// <param name="Horizon">The last time that matters, in years.</param>
/// <param name="Quotes">The swaps.</param>
internal sealed record QuotedSwaps(PricingContext Market, double Horizon, Swap[] Quotes)
{
    /// <summary>Keeps the spread finite for a swap that pays no premium.</summary>
    private const double LeastAnnuity = 1e-9;

    /// <summary>
    /// The fair running spread at the quoted upfront, less the quoted one. It has the sign of the buyer's value.
    /// </summary>
    public static Estimate MispricingBp(Legs legs, Swap quote)
    {
        var annuity = Math.Max(LeastAnnuity, legs.RiskyAnnuity);
        var mispricing = legs.ValueToBuyer(quote) / annuity;
        var fairSpread = mispricing + (BasisPoints.One * quote.RunningBp);
        var errors = BasisPoints.PerUnit / annuity * (legs.Protection + (fairSpread * legs.Annuity));
        return errors with { Value = BasisPoints.PerUnit * mispricing };
    }

    /// <summary>The legs of every quote under a trial model.</summary>
    public Fin<Legs[]> PriceAll(Model model, Call call) => Price(Quotes, model, call);

    /// <summary>The legs of one quote under a trial model.</summary>
    public Fin<Legs> PriceOne(int place, Model model, Call call) =>
        Price([Quotes[place]], model, call).Map(legs => legs[0]);

    private Fin<Legs[]> Price(Swap[] swaps, Model model, Call call) =>
        from context in Market.FitModel(model, Horizon, call.WithoutProgress)
        from legs in SwapLegs.Compute(context, swaps, call.WithoutProgress)
        select legs;
}
