using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>Measures the risk of deals.</summary>
public static class DealRisk
{
    /// <summary>
    /// The measures asked for, or the usual ones. One that the model cannot give is left out with a warning.
    /// </summary>
    public static Fin<RiskReport> Risk(this Deal deal, RiskSettings? settings = null, Execution? execution = null) =>
        Call.Run(execution, call =>
            from wanted in ValidateForRisk(deal, settings, call)
            from resolved in DealResolution.Resolve(deal, TailReporting.ExtraTimes(deal, wanted), call)
            from legs in SwapLegs.Compute(resolved.Context, resolved.Swaps, call.WithoutProgress)
            from slopes in NameSlopes.Prepare(resolved, wanted, call)
            let values = ReportValues(deal, resolved, legs, wanted, call.Meter)
            from withDeltas in DeltaReporting.AddDeltas(values, deal, resolved, slopes, wanted, call)
            from withTails in TailReporting.AddTails(withDeltas, resolved, legs, wanted, call.WithoutProgress)
            from report in new RepricedMeasures(deal, resolved, slopes, wanted).AddTo(withTails, call)
            select report
        );

    private static RiskReport ReportValues(
        Deal deal,
        ResolvedDeal resolved,
        Legs[] legs,
        RiskSettings settings,
        WorkMeter meter
    )
    {
        SwapRisk ValueSwap(Swap swap, Legs priced) =>
            new()
            {
                Id = swap.Id,
                Value = resolved.Context.OutstandingNotional(swap, meter) * priced.ValueToBuyer(swap),
            };

        return new RiskReport
        {
            Results = [.. resolved.Swaps.Zip(legs, ValueSwap)],
            Confidence = settings.Confidence,
            Warnings = SwapReporting.CollectWarnings(deal, resolved, legs),
        };
    }

    private static Fin<RiskSettings> ValidateForRisk(Deal deal, RiskSettings? settings, Call call)
    {
        var check = DealValidation.CheckDealForPricing(deal, call).Optional("", settings);
        if (check.Passed)
        {
            DealValidation.RequireSwaps(deal, check);
            if (settings?.Pair is { } pair)
                CheckPair(deal, pair, check);
        }

        return check.Outcome(settings ?? new RiskSettings());
    }

    private static void CheckPair(Deal deal, NamePair pair, Check check)
    {
        if (deal.Model?.GaussianCorrelation is null || deal.Products.Any(product => product is CdoSquared))
            check.Fail(
                FaultKind.Conflict,
                "pair",
                "a pair of names under another model, or with a cdoSquared",
                "tranches or baskets under the gaussian model"
            );

        var names = deal.Portfolio.Names;
        var existingRows = new Interval(0, names.Count - 1);
        var firstExists = check.Within("pair.first", pair.First, existingRows);
        var secondExists = check.Within("pair.second", pair.Second, existingRows);
        if (!firstExists || !secondExists)
            return;

        var isOneName = pair.First == pair.Second && names[pair.First].Count == 1;
        if (isOneName || names[pair.First].Defaulted || names[pair.Second].Defaulted)
            check.Fail(
                FaultKind.Conflict,
                "pair",
                $"rows {Text.Show(pair.First)} and {Text.Show(pair.Second)}",
                "two different names that have not defaulted"
            );
    }
}
