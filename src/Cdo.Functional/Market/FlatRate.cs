namespace Cdo.Functional.Market;

/// <summary>One continuously compounded rate.</summary>
/// <param name="Rate">A fraction a year: 0.03 is 3%. It may be negative.</param>
public sealed record FlatRate(double Rate) : DiscountCurve
{
    internal override void Validate(Check check) => check.Within("rate", Rate, Limits.Rate);

    internal override Fin<RateCurve> Resolve(Dating? dating, WorkMeter meter) => new RateCurve(Rate);

    internal override DiscountCurve ShiftRatesBy(double by, Dating? dating) => new FlatRate(Rate + by);
}
