using Cdo.Functional.Numerics;

namespace Cdo.Functional.Market;

/// <summary>The flat hazard that gives a probability of default within a horizon.</summary>
/// <param name="DefaultProbability">From 0 to 1.</param>
public sealed record HorizonProbability(double DefaultProbability) : CreditCurve
{
    /// <summary>The horizon, in years. One by default.</summary>
    public double HorizonYears { get; init; } = 1;

    internal override void Validate(Check check)
    {
        check.Within("defaultProbability", DefaultProbability, Interval.Unit);
        check.Within("horizonYears", HorizonYears, Limits.Years);
    }

    /// <summary>p = 1 - e^(-h T), so h = -ln(1 - p) / T. A certain default gets the largest hazard allowed.</summary>
    internal override RateCurve Resolve()
    {
        var hazard = -SpecialFunction.LogP1(-DefaultProbability) / HorizonYears;
        return new RateCurve(Math.Min(Limits.Hazard.High, hazard));
    }
}
