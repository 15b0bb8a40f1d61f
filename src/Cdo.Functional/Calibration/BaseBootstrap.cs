using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>
/// Base correlations, from the lowest strike up: each makes its tranche fair, given the base tranche below it.
/// Cao et al. (2007), section 4.3.
/// </summary>
/// <param name="Market">The pool, on the quotes' schedule.</param>
/// <param name="LargestLoss">The most that the pool can have lost. No correlation moves a strike above it.</param>
/// <param name="Solved">The strikes so far, ascending.</param>
internal sealed record BaseBootstrap(PricingContext Market, double LargestLoss, ValueArray<BaseBootstrap.Trial> Solved)
{
    private const double SameStrike = 1e-12;
    private const double CorrelationTolerance = 2e-7;

    /// <summary>
    /// A quote that no correlation moves may miss by this, plus a share of itself, and still be consistent.
    /// </summary>
    private const double SlackBp = 0.05;
    private const double RelativeSlack = 1e-3;

    /// <summary>Spreads within this of one another do not depend on correlation.</summary>
    private const double SameSpreadBp = 1e-6;

    /// <summary>Where the search starts, from the skews of traded indices. A poor guess costs only time.</summary>
    private const double UsualEquityCorrelation = 0.25;
    private const double UsualRise = 0.1;
    private const double LowestGuess = 0.02;
    private const double HighestGuess = 0.9;

    /// <summary>A result for each quote. They have one maturity, and may come in any order.</summary>
    public static Fin<BaseStrike[]> Solve(PricingContext market, IReadOnlyList<Tranche> quotes, Call call)
    {
        var largestLoss = market.Pool.Past.Loss + Exposure.Create(market.Pool, Quantity.Loss, call.Meter).Largest;
        var bootstrap = new BaseBootstrap(market, largestLoss, Solved: []);
        var fromLowest = quotes
            .Index()
            .OrderBy(quote => quote.Item.Detach)
            .ThenByDescending(quote => quote.Item.Attach);
        var strikes = new BaseStrike[quotes.Count];
        foreach (var (place, quote) in fromLowest)
        {
            if (bootstrap.SolveNext(quote, call.WithoutProgress).Failed(out var strike, out var error))
                return error;

            strikes[place] = strike;
            if (strike is { Correlation: { } correlation, SolvedLegs: { } legs })
                bootstrap = bootstrap with
                {
                    Solved = [.. bootstrap.Solved, new Trial(quote.Detach, correlation, legs)],
                };
        }

        return strikes;
    }

    private static BaseStrike WithoutCorrelation(Tranche quote, WarningCode code, string reason) =>
        new(quote.Detach, Correlation: null) { Reason = new Warning(code, "", reason) };

    private static bool HaveOneSpread(QuoteOnBase quote, IEnumerable<BaseTrancheLegs> trials)
    {
        var spreads = trials.Select(quote.FairSpreadBp).ToArray();
        return spreads.Max() - spreads.Min() < SameSpreadBp;
    }

    /// <summary>
    /// The root is a short step from the last trial, so its legs follow from the last three by Lagrange's
    /// interpolation, which saves a price.
    /// </summary>
    private static BaseTrancheLegs InterpolateLegs(IEnumerable<Trial> trials, double correlation)
    {
        var nodes = trials.DistinctBy(trial => trial.Correlation).TakeLast(3).ToArray();
        var legs = default(BaseTrancheLegs);
        foreach (var node in nodes)
        {
            var weight = 1.0;
            foreach (var other in nodes.Where(other => other.Correlation != node.Correlation))
                weight = weight * (correlation - other.Correlation) / (node.Correlation - other.Correlation);

            legs += weight * node.Legs;
        }

        return legs;
    }

    private Fin<BaseStrike> SolveNext(Tranche tranche, Call call)
    {
        var name = Text.ShowStrikes(tranche.Attach, tranche.Detach);
        if (TrancheLayers.Create(tranche, Market.Pool.Past, Market.Conventions).Outstanding == 0)
            return WithoutCorrelation(tranche, WarningCode.Exhausted, $"past defaults have used up the {name} tranche");

        var isEquity = tranche.Attach <= Market.Pool.Past.Loss + SameStrike;
        if (!isEquity && !IsKnown(tranche.Attach))
        {
            var reason = $"the {name} tranche has no solved strike at its attachment to build on";
            return WithoutCorrelation(tranche, WarningCode.NoBaseCorrelation, reason);
        }

        var settlementDiscount = Market.CreateLegWeights().Settlement.Discount;
        return from below in isEquity ? default(BaseTrancheLegs) : KnownLegs(tranche.Attach, call)
            let quote = new QuoteOnBase(tranche, below, settlementDiscount)
            from strike in IsKnown(tranche.Detach) ? CheckAgainstKnown(quote, call) : SolveCorrelation(quote, call)
            select strike;
    }

    /// <summary>
    /// The strike is already solved, or lies above every possible loss, so the quote can only be checked.
    /// </summary>
    private Fin<BaseStrike> CheckAgainstKnown(QuoteOnBase quote, Call call)
    {
        var tranche = quote.Tranche;
        if (KnownLegs(tranche.Detach, call).Failed(out var legs, out var error))
            return error;

        var strike = new BaseStrike(tranche.Detach, FindSolved(tranche.Detach)?.Correlation);
        if (quote.MissBp(legs) <= SlackBp + (RelativeSlack * tranche.RunningBp))
            return strike;

        var message =
            $"the other quotes and the pool fix the {quote.Name} tranche "
            + $"at {Text.Rounded(quote.FairSpreadBp(legs))} bp, but it is quoted at {Text.Show(tranche.RunningBp)} bp";
        return strike with { Reason = new Warning(WarningCode.InconsistentQuotes, "", message) };
    }

    private Fin<BaseStrike> SolveCorrelation(QuoteOnBase quote, Call call)
    {
        var detach = quote.Tranche.Detach;
        List<Trial> trials = [];

        Fin<double> TryCorrelation(double correlation)
        {
            if (PriceBaseTranche(detach, correlation, call).Failed(out var legs, out var fault))
                return fault;

            trials.Add(new Trial(detach, correlation, legs));
            return quote.BuyersValue(legs);
        }

        var search = Fallible.Search(
            (double correlation) => TryCorrelation(correlation),
            value => MonotoneRoot.Find(value, GuessCorrelation(detach), CorrelationTolerance)
        );
        if (search.Failed(out var root, out var error))
            return error;

        var solved = new BaseStrike(detach, root.X) { SolvedLegs = InterpolateLegs(trials, root.X) };
        var allowedBp = Market.Accuracy.AllowedBp(quote.Tranche.RunningBp, Approximation.None);
        var missed = !root.Found && quote.MissBp(trials[^1].Legs) > allowedBp;
        var seemsFlat = HaveOneSpread(quote, trials.Select(trial => trial.Legs));
        if (!missed && !seemsFlat)
            return solved;

        // The ends of the range tell a quote that is out of reach from one that says nothing of correlation.
        return from atZero in PriceBaseTranche(detach, 0, call)
            from atOne in PriceBaseTranche(detach, 1, call)
            let isFlat = seemsFlat && HaveOneSpread(quote, [atZero, atOne])
            select isFlat || missed ? ExplainFailure(quote, isFlat, atZero, atOne) : solved;
    }

    private static BaseStrike ExplainFailure(
        QuoteOnBase quote,
        bool isFlat,
        BaseTrancheLegs atZero,
        BaseTrancheLegs atOne
    )
    {
        var reason = isFlat
            ? $"the {quote.Name} tranche is worth the same at every correlation"
            : $"no correlation from 0 to 1 gives the {quote.Name} tranche {Text.Show(quote.Tranche.RunningBp)} bp: "
                + "at its upfront and on the strikes below, it reaches "
                + $"{Text.Rounded(quote.FairSpreadBp(atOne))} to {Text.Rounded(quote.FairSpreadBp(atZero))} bp";
        return WithoutCorrelation(quote.Tranche, WarningCode.NoBaseCorrelation, reason);
    }

    /// <summary>Base correlation is roughly linear in the square root of the strike.</summary>
    private double GuessCorrelation(double detach)
    {
        static double Extrapolate(Trial lower, Trial upper, double strike)
        {
            var rise = upper.Correlation - lower.Correlation;
            var step = Math.Sqrt(strike) - Math.Sqrt(upper.Detach);
            return upper.Correlation + (rise * step / (Math.Sqrt(upper.Detach) - Math.Sqrt(lower.Detach)));
        }

        var guess = Solved switch
        {
            [.., var lower, var upper] => Extrapolate(lower, upper, detach),
            [var only] => only.Correlation + UsualRise,
            _ => UsualEquityCorrelation,
        };
        return Math.Clamp(guess, LowestGuess, HighestGuess);
    }

    private Trial? FindSolved(double detach) =>
        Solved.FirstOrDefault(strike => Math.Abs(strike.Detach - detach) < SameStrike);

    private bool IsKnown(double detach) => FindSolved(detach) is not null || detach >= LargestLoss - SameStrike;

    /// <summary>Above the largest loss, any correlation gives the same losses, and the last one is kept.</summary>
    private Fin<BaseTrancheLegs> KnownLegs(double detach, Call call)
    {
        if (FindSolved(detach) is { } solved)
            return solved.Legs;

        return PriceBaseTranche(detach, Solved is [.., var last] ? last.Correlation : 0, call);
    }

    private Fin<BaseTrancheLegs> PriceBaseTranche(double detach, double correlation, Call call) =>
        from priced in SwapLegs.Compute(
            Market with
            {
                Model = new Gaussian(correlation),
            },
            [new Tranche(0, detach)],
            call
        )
        let legs = priced[0]
        select detach * legs.OutstandingShare * new BaseTrancheLegs(legs.ProtectionLeg, legs.RiskyAnnuity, 1);

    /// <summary>A base tranche, priced at one correlation.</summary>
    internal sealed record Trial(double Detach, double Correlation, BaseTrancheLegs Legs);
}
