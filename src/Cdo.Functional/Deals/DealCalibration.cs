using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>Calibrates models to a deal's quotes.</summary>
public static class DealCalibration
{
    /// <summary>
    /// Takes each product's upfront and running premium as a fair quote. With no model, the Gaussian or base
    /// correlation, it finds base and compound correlations. With any other, it finds the values of one parameter.
    /// </summary>
    public static Fin<CalibrationReport> Calibrate(this Deal deal, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in DealValidation.CheckDeal(deal, call).And(check => RequireQuotes(deal, check)).Outcome(deal)
            from market in ResolveQuotedMarket(valid, call)
            from report in CalibrationReporting.SolveQuotes(valid, market, call)
            select report
        );

    /// <summary>
    /// The base correlations of an index's tranche quotes, as a model for other deals. With a mapping, it carries the
    /// index's names as they were calibrated, so that a bespoke's strikes can be moved. Unlike
    /// <see cref="Calibrate"/>, it fails if any strike does.
    /// </summary>
    public static Fin<BaseCorrelation> CalibrateBaseCorrelation(
        this Deal index,
        StrikeMapping mapping,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in ValidateIndexQuotes(index, mapping, call)
            let baseOnly = valid with
            {
                Calibration = new CalibrationSettings { Compound = false, Mapping = mapping },
            }
            from market in ResolveQuotedMarket(baseOnly, call)
            from report in CalibrationReporting.SolveQuotes(baseOnly, market, call)
            from curve in RequireWholeCurve(report)
            select curve
        );

    /// <summary>
    /// Where a deal's base correlation allows arbitrage: thin tranches with negative loss, loss that falls with time,
    /// and points that are inconsistent among themselves. None means that it found nothing.
    /// </summary>
    public static Fin<ValueArray<Warning>> Arbitrage(this Deal deal, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in DealValidation.CheckDealWithModel(deal, call).Outcome(deal)
            from market in DealResolution.ResolveMarket(valid, extraTimes: [], call)
            from warnings in FindArbitrage(market, [.. valid.Products.OfType<Swap>()], call)
            select new ValueArray<Warning>(warnings)
        );

    /// <summary>
    /// Base correlations that the deal already has are about to be replaced, so their index is not resolved.
    /// </summary>
    private static Fin<ResolvedMarket> ResolveQuotedMarket(Deal deal, Call call) =>
        DealResolution.ResolveMarket(deal with { Model = deal.Model?.ConditionalLaw }, extraTimes: [], call);

    /// <summary>A joint law of defaults can have no arbitrage.</summary>
    private static Fin<Warning[]> FindArbitrage(ResolvedMarket market, Swap[] swaps, Call call)
    {
        if (market.Model?.CorrelationByStrike is not { } curve)
            return Array.Empty<Warning>();

        return from mapped in market.MapStrikes(curve, call)
            from warnings in BaseArbitrage.ScanThinTranches(market.Context, mapped.Curve, swaps, call)
            select warnings;
    }

    private static Fin<BaseCorrelation> RequireWholeCurve(CalibrationReport report)
    {
        if (report is { Complete: true, Model.CorrelationByStrike: { } curve })
            return curve;

        Fault[] unsolved =
        [
            .. from warning in report.Warnings
            where warning.Code == WarningCode.NoBaseCorrelation
            select new Fault(
                FaultKind.NoAnswer,
                warning.Path,
                $"that {warning.Message}",
                "a quote that a base correlation gives"
            ),
        ];
        if (unsolved.Length > 0)
            return FaultExtensions.Join(unsolved);

        return new Fault(
            FaultKind.NoAnswer,
            "products",
            "no strike that correlation moves",
            "one below the largest possible loss"
        );
    }

    private static Fin<Deal> ValidateIndexQuotes(Deal index, StrikeMapping mapping, Call call)
    {
        var check = DealValidation.CheckDeal(index, call);
        check.Defined("mapping", mapping);
        return check.And(_ => RequireTrancheQuotes(index, check)).And(_ => RequireQuotes(index, check)).Outcome(index);
    }

    private static void RequireTrancheQuotes(Deal deal, Check check)
    {
        if (deal.Model is { GaussianCorrelation: null, CorrelationByStrike: null })
            check.Fail(
                FaultKind.Conflict,
                "model",
                "a model that base correlation is not defined on",
                "none, gaussian or baseCorrelation"
            );

        DealValidation.RefuseProducts(deal, product => product is not Tranche, "another product", "a tranche", check);
        Model.RefuseLoadings(check, deal.Portfolio);
    }

    private static void RequireQuotes(Deal deal, Check check)
    {
        DealValidation.RequireSwaps(deal, check);
        if (deal.Method.Simulates)
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation, whose noise would hide or invent roots",
                "recursion, fourier or largePool"
            );

        DealValidation.RefuseProducts(
            deal,
            product => product is Cds,
            "a product whose price does not depend on a model",
            "a tranche or a basket; quote the index under index",
            check
        );
    }
}
