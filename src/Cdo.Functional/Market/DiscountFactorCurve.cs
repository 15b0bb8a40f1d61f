namespace Cdo.Functional.Market;

/// <summary>Discount factors by date, in any order.</summary>
/// <param name="DiscountFactors">At least one after the valuation date, which the deal must have.</param>
public sealed record DiscountFactorCurve(ValueArray<DiscountFactor> DiscountFactors) : DiscountCurve
{
    internal override void Validate(Check check)
    {
        if (check.Each("discountFactors", DiscountFactors, Limits.CurvePoints, static (point, check) =>
            {
                check.Date("date", point.Date);
                check.Within("value", point.Value, new(1e-30, 1e30));
            }))
        {
            check.Distinct("discountFactors", DiscountFactors, "date", point => Text.Show(point.Date));
        }
    }

    internal override void Validate(Check check, Dating? dating)
    {
        if (!Dating.Required(check, "discount.discountFactors", dating))
            return;

        check.Each("discount.discountFactors", DiscountFactors, Limits.CurvePoints, (point, check) =>
        {
            var years = dating.Years(point.Date);
            if (years < 0 || (years == 0 && (point.Value != 1 || DiscountFactors.Count == 1)))
                check.Fail(
                    FaultKind.Conflict,
                    "date",
                    Text.Show(point.Date),
                    $"a date after the valuationDate, {Text.Show(dating.Today)}"
                );
            else if (years > 0 && !Limits.Rate.Contains(-Math.Log(point.Value) / years))
                check.Fail(
                    FaultKind.OutOfRange,
                    "value",
                    Text.Show(point.Value),
                    $"a factor whose zero rate is {Limits.Rate}"
                );
        });
    }

    internal override RateCurve ResolveOrThrow(Dating? dating, WorkMeter meter) =>
        RateCurve.ThroughIntegrals(
            from point in DiscountFactors
            where point.Date > dating!.Today
            select (dating!.Years(point.Date), -Math.Log(point.Value))
        );

    internal override DiscountCurve Shifted(double by, Dating? dating) =>
        new DiscountFactorCurve([
            .. DiscountFactors.Select(point =>
                point with
                {
                    Value = point.Value * Math.Exp(-by * dating!.Years(point.Date)),
                }
            ),
        ]);
}
