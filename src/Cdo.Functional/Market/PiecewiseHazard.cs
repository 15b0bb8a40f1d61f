namespace Cdo.Functional.Market;

/// <summary>A hazard rate that is flat between points, given in any order. The last holds for ever.</summary>
/// <param name="Hazards">At least one, with distinct times.</param>
public sealed record PiecewiseHazard(ValueArray<HazardPoint> Hazards) : CreditCurve
{
    internal override void Validate(Check check)
    {
        if (check.Each("hazards", Hazards, Limits.CurvePoints, ValidatePoint))
            check.Distinct("hazards", Hazards, "years", point => point.Years);
    }

    internal override RateCurve Resolve()
    {
        var ends = new double[Hazards.Count];
        var hazards = new double[Hazards.Count];
        for (var i = 0; i < ends.Length; i++)
        {
            ends[i] = Hazards[i].Years;
            hazards[i] = Hazards[i].Hazard;
        }

        Array.Sort(keys: ends, items: hazards);
        return new RateCurve(ends, hazards);
    }

    private static void ValidatePoint(HazardPoint point, Check check)
    {
        check.Within("years", point.Years, Limits.CurveYears);
        check.Within("hazard", point.Hazard, Limits.Hazard);
    }
}
