using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>A resolved market and the settings of a computation: all that pricing needs but the model and the products.</summary>
internal sealed record Pricer(Pool Pool, Timeline Timeline, RateCurve Discount, Conventions Conventions, Method Method, Accuracy Accuracy, Execution Execution)
{
    public LegWeights Weights() => new(Timeline, Discount, Conventions.LossTiming);

    /// <summary>The legs of each swap, refined until every par spread is within the accuracy asked for.</summary>
    public Legs[] Legs(Model? model, IReadOnlyList<Swap> swaps)
    {
        var weights = Weights();
        var legs = new Legs[swaps.Count];
        void Price<TSwap>(Func<TSwap[], Resolution, ExpectedLosses[]> losses)
            where TSwap : Swap
        {
            if (swaps.OfType<TSwap>().ToArray() is not { Length: > 0 } group)
                return;

            var priced = Resolution.For(Accuracy).Refine(resolution => Array.ConvertAll(losses(group, resolution), weights.Apply), Excess).Result;
            for (int i = 0, next = 0; i < legs.Length; i++)
                legs[i] = swaps[i] is TSwap ? priced[next++] : legs[i];
        }

        Price<Tranche>((tranches, resolution) => TrancheLosses.Of(Problem(model), tranches, Timeline, Conventions, resolution));
        Price<NthToDefault>((baskets, resolution) => BasketLosses.Of(Problem(model), baskets, Timeline, Conventions, resolution));
        Legs? index = null;
        for (var i = 0; i < legs.Length; i++)
            legs[i] = swaps[i] is Cds ? index ??= CdsGrid.Index(Pool, Timeline, Discount, Conventions.LossTiming) : legs[i];
        return legs;
    }

    public Problem Problem(Model? model) => new(Pool, (Copula)model!, Method, Execution);

    /// <summary>The swap's notional before any defaults, in money.</summary>
    public double Notional(Swap swap) => swap.Notional ?? (Pool.Notional * swap switch
    {
        Tranche tranche => tranche.Width,
        NthToDefault => 1.0 / (Pool.Names + Pool.Past.Defaults),
        _ => 1,
    });

    /// <summary>The errors of a par spread as shares of the error allowed.</summary>
    public Estimate Excess(Legs legs) => legs.HasParSpread ? 1 / Accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation) * legs.SpreadBp : default;

    private Estimate Excess(Legs[] legs) => legs.Select(Excess).MaxBy(excess => excess.Error);
}
