namespace Cdo.Functional.Market;

/// <summary>Discount factors by date, in any order.</summary>
/// <param name="DiscountFactors">At least one after the valuation date, which the deal must have.</param>
public sealed record DiscountFactorCurve(ValueArray<DiscountFactor> DiscountFactors) : DiscountCurve
{
    /// <summary>Loose, since the zero rate that a factor implies is checked once the valuation date is known.</summary>
    private static Interval FactorRange => new(1e-30, 1e30);

    internal override void Validate(Check check)
    {
        if (check.Each("discountFactors", DiscountFactors, Limits.CurvePoints, ValidatePoint))
            check.Distinct("discountFactors", DiscountFactors, "date", point => Text.Show(point.Date));
    }

    internal override void Validate(Check check, Dating? dating)
    {
        const string Key = "discount.discountFactors";
        if (Dating.RequireValuationDate(check, Key, dating))
            check.Each(Key, DiscountFactors, Limits.CurvePoints, (point, check) => ValidateOn(dating, point, check));
    }

    /// <summary>The forward rate integrates to -ln(factor).</summary>
    internal override Fin<RateCurve> Resolve(Dating? dating, WorkMeter meter)
    {
        var futurePoints = DiscountFactors.Where(point => point.Date > dating!.Today);
        var integrals = futurePoints.Select(point => (dating!.YearsTo(point.Date), -Math.Log(point.Value)));
        return RateCurve.ThroughIntegrals(integrals);
    }

    /// <summary>Moving the zero rate to time t multiplies its factor by e^(-by t).</summary>
    internal override DiscountCurve ShiftRatesBy(double by, Dating? dating)
    {
        DiscountFactor ShiftPoint(DiscountFactor point)
        {
            var years = dating!.YearsTo(point.Date);
            return point with { Value = point.Value * Math.Exp(-by * years) };
        }

        return new DiscountFactorCurve([.. DiscountFactors.Select(ShiftPoint)]);
    }

    private static void ValidatePoint(DiscountFactor point, Check check)
    {
        check.Date("date", point.Date);
        check.Within("value", point.Value, FactorRange);
    }

    private void ValidateOn(Dating dating, DiscountFactor point, Check check)
    {
        if (point.Date > dating.Today)
        {
            var zeroRate = -Math.Log(point.Value) / dating.YearsTo(point.Date);
            if (!Limits.Rate.Contains(zeroRate))
            {
                var allowed = $"a factor whose zero rate is {Limits.Rate}";
                check.Fail(FaultKind.OutOfRange, "value", Text.Show(point.Value), allowed);
            }

            return;
        }

        // A curve may list the valuation date itself, at a factor of 1, but needs a later date too.
        var isOrigin = point.Date == dating.Today && point.Value == 1;
        if (!isOrigin || DiscountFactors.Count == 1)
        {
            var allowed = $"a date after the valuationDate, {Text.Show(dating.Today)}";
            check.Fail(FaultKind.Conflict, "date", Text.Show(point.Date), allowed);
        }
    }
}
