using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>
/// Base correlations, from the lowest strike up: each makes its tranche fair, given the base tranche below it.
/// Cao et al. (2007), section 4.3.
/// </summary>
internal sealed class BaseBootstrap(PricingContext pricer)
{
    /// <summary>A quote that no correlation moves may miss the curve by this much, in basis points, before it is called inconsistent.</summary>
    private const double Slack = 0.05;

    private readonly double largest =
        pricer.Pool.Past.Loss + Exposure.Create(pricer.Pool, Quantity.Loss, pricer.Pool.Meter).Largest;
    private readonly Settlement settlement = pricer.LegWeights().Settlement;
    private readonly List<(double Detach, double Correlation, Base Legs)> solved = [];

    /// <summary>Quotes of one maturity, in any order.</summary>
    public static BaseStrike[] Solve(PricingContext pricer, IReadOnlyList<Tranche> quotes)
    {
        var (bootstrap, strikes) = (new BaseBootstrap(pricer.WithoutProgress), new BaseStrike[quotes.Count]);
        foreach (
            var i in Enumerable
                .Range(0, quotes.Count)
                .OrderBy(i => quotes[i].Detach)
                .ThenByDescending(i => quotes[i].Attach)
        )
            strikes[i] = bootstrap.Next(quotes[i]);
        return strikes;
    }

    private static BaseStrike Without(WarningCode code, string reason, bool failed) =>
        new(null, new(code, "", reason), failed);

    private BaseStrike Next(Tranche quote)
    {
        var name = Text.Strikes(quote.Attach, quote.Detach);
        if (TrancheLayers.Create(quote, pricer.Pool.Past, pricer.Conventions).Outstanding == 0)
            return Without(WarningCode.Exhausted, $"past defaults have used up the {name} tranche", failed: false);
        if ((quote.Attach <= pricer.Pool.Past.Loss + 1e-12 ? default(Base) : Known(quote.Attach)) is not { } below)
            return Without(
                WarningCode.NoBaseCorrelation,
                $"the {name} tranche has no solved strike at its attachment to build on",
                failed: true
            );

        double Value(Base legs) =>
            (legs - below) is var own
                ? own.Protection
                    - (1e-4 * quote.RunningBp * own.Annuity)
                    - (quote.AgreedUpfront * settlement.Discount * own.Notional)
                : 0;
        double FairBp(Base legs) => quote.RunningBp + (1e4 * Value(legs) / Math.Max(1e-15, (legs - below).Annuity));
        if (Known(quote.Detach) is { } fixedLegs)
        {
            // The strike is already solved, or lies above every possible loss, so the quote can only be checked.
            double? correlation = solved.FindIndex(strike => Math.Abs(strike.Detach - quote.Detach) < 1e-12)
                is >= 0
                    and var at
                ? solved[at].Correlation
                : null;
            return new(
                correlation,
                Math.Abs(FairBp(fixedLegs) - quote.RunningBp) <= Slack + (1e-3 * quote.RunningBp)
                    ? null
                    : new(
                        WarningCode.InconsistentQuotes,
                        "",
                        $"the other quotes and the pool fix the {name} tranche at {Text.Rounded(FairBp(fixedLegs))} bp, but it is quoted at {Text.Show(quote.RunningBp)} bp"
                    )
            );
        }

        List<(double Correlation, Base Legs)> seen = [];
        double Try(double correlation)
        {
            seen.Add((correlation, Legs(quote.Detach, correlation)));
            return Value(seen[^1].Legs);
        }

        var (root, found) = MonotoneRoot.Find(Try, Guess(quote.Detach), 2e-7);
        bool Flat(params IEnumerable<Base> legs) => legs.Max(FairBp) - legs.Min(FairBp) < 1e-6;
        if (Flat(seen.Select(trial => trial.Legs)) && Flat(Legs(quote.Detach, 0), Legs(quote.Detach, 1)))
            return Without(
                WarningCode.NoBaseCorrelation,
                $"the {name} tranche is worth the same at every correlation",
                failed: true
            );
        if (
            !found
            && Math.Abs(FairBp(seen[^1].Legs) - quote.RunningBp)
                > pricer.Accuracy.AllowedBp(quote.RunningBp, Approximation.None)
        )
        {
            var (lowest, highest) = (FairBp(Legs(quote.Detach, 1)), FairBp(Legs(quote.Detach, 0)));
            return Without(
                WarningCode.NoBaseCorrelation,
                $"no correlation from 0 to 1 gives the {name} tranche {Text.Show(quote.RunningBp)} bp: at its upfront and on the strikes below, it reaches {Text.Rounded(lowest)} to {Text.Rounded(highest)} bp",
                failed: true
            );
        }

        // The root is a short step from the last trial, so its legs follow from the last three.
        var last = seen.DistinctBy(trial => trial.Correlation).TakeLast(3).ToArray();
        double Weight(double x) =>
            last.Where(other => other.Correlation != x)
                .Aggregate(1.0, (product, other) => product * (root - other.Correlation) / (x - other.Correlation));
        solved.Add(
            (
                quote.Detach,
                root,
                last.Aggregate(default(Base), (sum, trial) => sum - (-Weight(trial.Correlation) * trial.Legs))
            )
        );
        return new(root);
    }

    /// <summary>Base correlation is roughly linear in the square root of the strike.</summary>
    private double Guess(double detach) =>
        Math.Clamp(
            solved switch
            {
                [.., var a, var b] => b.Correlation
                    + (
                        (b.Correlation - a.Correlation)
                        * (Math.Sqrt(detach) - Math.Sqrt(b.Detach))
                        / (Math.Sqrt(b.Detach) - Math.Sqrt(a.Detach))
                    ),
                [var only] => only.Correlation + 0.1,
                _ => 0.25,
            },
            0.02,
            0.9
        );

    private Base? Known(double detach) =>
        solved.FindIndex(strike => Math.Abs(strike.Detach - detach) < 1e-12) is >= 0 and var at ? solved[at].Legs
        : detach >= largest - 1e-12 ? Legs(detach, solved is [.., var last] ? last.Correlation : 0)
        : null;

    private Base Legs(double detach, double correlation)
    {
        var legs = pricer.Legs(new Gaussian(correlation), new Tranche(0, detach))[0];
        return detach * legs.OutstandingShare * new Base(legs.ProtectionLeg, legs.RiskyAnnuity, 1);
    }

    /// <summary>The legs and outstanding notional of a base tranche, in shares of the pool.</summary>
    private readonly record struct Base(double Protection, double Annuity, double Notional)
    {
        public static Base operator -(Base a, Base b) =>
            new(a.Protection - b.Protection, a.Annuity - b.Annuity, a.Notional - b.Notional);

        public static Base operator *(double factor, Base a) =>
            new(factor * a.Protection, factor * a.Annuity, factor * a.Notional);
    }
}
