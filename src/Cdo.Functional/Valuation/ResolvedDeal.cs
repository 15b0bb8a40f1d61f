using Cdo.Functional.Calibration;
using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Valuation;

/// <summary>
/// A deal that is ready to be valued: its curves are made, its model is fitted and its strikes are mapped.
/// </summary>
/// <param name="Market">The names on their own curves, which are what spreads and hedges refer to.</param>
/// <param name="Context">The same market under the model, with the names on the curves that the model gives.</param>
/// <param name="Swaps">The products that are swaps, in the deal's order.</param>
internal sealed record ResolvedDeal(ResolvedMarket Market, PricingContext Context, Swap[] Swaps)
{
    /// <summary>How the model's strikes were mapped, if they were.</summary>
    public MappedCurve? MappedCurve { get; private init; }

    /// <summary>The same, priced finely enough for differences of values to keep several digits.</summary>
    public ResolvedDeal ForDifferencing => ChangeSettings(context => context.ForDifferencing);

    /// <summary>The last step of resolving: the model meets the names' curves.</summary>
    public static Fin<ResolvedDeal> ApplyModel(ResolvedMarket market, Swap[] swaps, Call call)
    {
        if (market.CurveToMap is { } curve)
        {
            return from mapped in market.MapStrikes(curve, call)
                let context = market.Context with
                {
                    Model = mapped.Curve,
                }
                select new ResolvedDeal(market, context, swaps) { MappedCurve = mapped };
        }

        return from context in market.Context.FitModel(market.Model, market.Horizon, call)
            select new ResolvedDeal(market, context, swaps);
    }

    public ResolvedDeal WithMethod(Method method) => ChangeSettings(context => context with { Method = method });

    /// <summary>The same deal, with only the swaps at these places in <see cref="Swaps"/>.</summary>
    public ResolvedDeal KeepSwaps(int[] places) =>
        this with
        {
            Swaps = Array.ConvertAll(places, place => Swaps[place]),
        };

    /// <summary>Each swap's value in money, without its upfront, which no later event changes.</summary>
    public Fin<double[]> ComputeValues(Call call) => SwapLegs.ComputeValues(Context, Swaps, call.WithoutProgress);

    /// <summary>Those values on other curves, to which the model is fitted again and any mapped strikes move.</summary>
    public Fin<double[]> RevalueOn(Portfolio curves, Call call) =>
        from moved in ApplyModel(Market.WithCurves(curves, call.Meter), Swaps, call)
        from values in moved.ComputeValues(call)
        select values;

    /// <summary>Those values with one name of a row changed.</summary>
    public Fin<double[]> RevalueWithName(int row, Func<Obligor, Obligor> change, Call call) =>
        RevalueOn(Market.Curves.ChangeOneName(row, change), call);

    private ResolvedDeal ChangeSettings(Func<PricingContext, PricingContext> change) =>
        this with
        {
            Market = Market with { Context = change(Market.Context) },
            Context = change(Context),
        };
}
