namespace Cdo.Functional.Market;

/// <summary>Continuously compounded zero rates, in any order.</summary>
/// <param name="ZeroRates">At least one, with distinct times.</param>
public sealed record ZeroCurve(ValueArray<RatePoint> ZeroRates) : DiscountCurve
{
    internal override void Validate(Check check) =>
        check.Each("zeroRates", ZeroRates, Limits.CurvePoints, static (point, check) => point.Validate(check));

    /// <summary>A tenor's time depends on the valuation date, so only here can two times be seen to clash.</summary>
    internal override void Validate(Check check, Dating? dating)
    {
        string DescribeTime(RatePoint point) => $"a time of {Text.Show(point.ToZeroRate(dating).Years)} years";

        check.Distinct("discount.zeroRates", ZeroRates, "", DescribeTime);
    }

    /// <summary>The forward rate integrates to the time multiplied by its zero rate.</summary>
    internal override Fin<RateCurve> Resolve(Dating? dating, WorkMeter meter)
    {
        var points = ZeroRates.Select(point => point.ToZeroRate(dating));
        var integrals = points.Select(point => (point.Years, point.Years * point.Rate));
        return RateCurve.ThroughIntegrals(integrals);
    }

    internal override DiscountCurve ShiftRatesBy(double by, Dating? dating) =>
        new ZeroCurve([.. ZeroRates.Select(point => point.ShiftRate(by))]);
}
