using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Valuation;

/// <summary>
/// A deal with its dates laid out and its curves made, before its model is fitted to them. Calibration starts here,
/// since it tries many models on one market.
/// </summary>
internal sealed record ResolvedMarket
{
    /// <summary>
    /// The names on their own curves, the deal's schedule, the rates and the settings. It has no model.
    /// </summary>
    public required PricingContext Context { get; init; }

    /// <summary>The portfolio as the user gave it, with its quotes and ratings.</summary>
    public required Portfolio Quoted { get; init; }

    /// <summary>The same rows, each with its credit curve.</summary>
    public required Portfolio Curves { get; init; }

    /// <summary>The deal's model. If it maps strikes from an index, the index's names have their curves too.</summary>
    public required Model? Model { get; init; }

    /// <summary>The last time that the call needs, in years.</summary>
    public required double Horizon { get; init; }

    /// <summary>What the reader should know about the market.</summary>
    public required Warning[] Warnings { get; init; }

    /// <summary>The index's base correlation, if its strikes must be moved to these names.</summary>
    public BaseCorrelation? CurveToMap =>
        Model?.CorrelationByStrike is { Mapping: not StrikeMapping.None } curve ? curve : null;

    public ResolvedMarket WithCurves(Portfolio curves, WorkMeter meter) =>
        this with
        {
            Curves = curves,
            Context = Context with { Pool = Pool.Create(curves, meter) },
        };

    /// <summary>Strikes are compared at the maturity of the deal's own schedule.</summary>
    public Fin<MappedCurve> MapStrikes(BaseCorrelation curve, Call call) =>
        StrikeMapper.MapCurve(curve, Context.Pool, Context.Method, Context.Timeline.Maturity, call);
}
