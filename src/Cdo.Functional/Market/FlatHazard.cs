namespace Cdo.Functional.Market;

/// <summary>One hazard rate, per year, at all times.</summary>
/// <param name="Hazard">Defaults per year: 0.02 is 2% a year.</param>
public sealed record FlatHazard(double Hazard) : CreditCurve
{
    internal override void Validate(Check check) => check.Within("hazard", Hazard, Limits.Hazard);

    internal override RateCurve Resolve() => new(Hazard);
}
