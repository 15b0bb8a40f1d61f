using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Carries base correlation from an index to another pool.</summary>
public static class BespokeMapping
{
    /// <summary>
    /// The curve with its strikes moved from its index portfolio to <paramref name="bespoke"/>, by its mapping.
    /// Expected losses are compared after <paramref name="years"/>, or at each point's own maturity on a surface. Both
    /// pools need credit curves.
    /// </summary>
    public static Fin<BaseCorrelation> MapTo(
        this BaseCorrelation curve,
        Portfolio bespoke,
        double years,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in ValidateForMapping(curve, bespoke, years, call)
            let pool = Pool.Create(bespoke, call.Meter)
            from mapped in StrikeMapper.MapCurve(valid, pool, Method.Default, years, call)
            select mapped.Curve
        );

    private static Fin<BaseCorrelation> ValidateForMapping(
        BaseCorrelation curve,
        Portfolio bespoke,
        double years,
        Call call
    )
    {
        var check = new Check(call).Part("model", curve).Part("portfolio", bespoke);
        check.Within("years", years, Limits.Years);
        if (check.Passed)
        {
            bespoke.RequireCurves(check);
            curve.IndexPortfolio?.RequireCurves(check, "model.indexPortfolio");
            curve.Validate(check, bespoke, years);
        }

        return check.Outcome(curve);
    }
}
