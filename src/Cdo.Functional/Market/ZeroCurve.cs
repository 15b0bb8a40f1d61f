namespace Cdo.Functional.Market;

/// <summary>Continuously compounded zero rates, in any order.</summary>
/// <param name="ZeroRates">At least one, with distinct times.</param>
public sealed record ZeroCurve(ValueArray<RatePoint> ZeroRates) : DiscountCurve
{
    internal override void Validate(Check check) =>
        check.Each("zeroRates", ZeroRates, Limits.CurvePoints, static (point, check) => point.Validate(check));

    internal override void Validate(Check check, Dating? dating) =>
        check.Distinct("discount.zeroRates", ZeroRates, "", point =>
            $"a time of {Text.Show(point.On(dating).Years)} years"
        );

    internal override RateCurve ResolveOrThrow(Dating? dating, WorkMeter meter) =>
        RateCurve.ThroughIntegrals(
            ZeroRates.Select(point => point.On(dating)).Select(point => (point.Years, point.Years * point.Rate))
        );

    internal override DiscountCurve Shifted(double by, Dating? dating) =>
        new ZeroCurve([
            .. ZeroRates.Select(point =>
                point is TenorRate quoted
                    ? quoted with
                    {
                        Rate = quoted.Rate + by,
                    }
                    : (RatePoint)((ZeroRate)point with { Rate = point.On(dating).Rate + by })
            ),
        ]);
}
