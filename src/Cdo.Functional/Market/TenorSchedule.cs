namespace Cdo.Functional.Market;

/// <summary>The standard contract of a tenor such as "5Y" or "6M".</summary>
/// <param name="Tenor">A whole number of quarters, such as "6M" or "5Y".</param>
public sealed record TenorSchedule(string Tenor) : StandardSchedule
{
    internal override void Validate(Check check) => Market.Tenor.Validate(check, Tenor, quarters: true);

    internal override bool Validate(Check check, Dating? dating) => Dating.Required(check, "schedule.tenor", dating);

    internal override DateOnly MaturityOn(Dating dating)
    {
        var roll = RollBefore(dating.Today);
        var back = dating.Conventions.Roll == Roll.SemiAnnual && roll.Month is 6 or 12 ? 3 : 0;
        return roll.AddMonths(Market.Tenor.ParseValid(Tenor).Months + 3 - back);
    }
}
