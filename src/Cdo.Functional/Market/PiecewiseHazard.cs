namespace Cdo.Functional.Market;

/// <summary>A hazard rate that is flat between points, given in any order. The last holds for ever.</summary>
/// <param name="Hazards">At least one, with distinct times.</param>
public sealed record PiecewiseHazard(ValueArray<HazardPoint> Hazards) : CreditCurve
{
    internal override void Validate(Check check)
    {
        if (check.Each("hazards", Hazards, Limits.CurvePoints, static (point, check) =>
            {
                check.Within("years", point.Years, Limits.CurveYears);
                check.Within("hazard", point.Hazard, Limits.Hazard);
            }))
        {
            check.Distinct("hazards", Hazards, "years", point => point.Years);
        }
    }

    internal override RateCurve Resolve()
    {
        double[] ends = new double[Hazards.Count],
            rates = new double[Hazards.Count];
        for (var i = 0; i < ends.Length; i++)
            (ends[i], rates[i]) = Hazards[i];
        Array.Sort(ends, rates);
        return new(ends, rates);
    }
}
