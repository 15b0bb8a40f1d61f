namespace Cdo.Functional.Market;

/// <summary>A contract whose protection ends with a given day. If that is not a standard date, the last period is short.</summary>
/// <param name="Maturity">The last day of protection.</param>
public sealed record MaturitySchedule(DateOnly Maturity) : StandardSchedule
{
    internal override void Validate(Check check) => check.Date("maturity", Maturity);

    internal override bool Validate(Check check, Dating? dating) =>
        Dating.Required(check, "schedule.maturity", dating)
        && (
            Maturity > dating.Today
            || check.Fail(
                FaultKind.Conflict,
                "schedule.maturity",
                $"{Text.Show(Maturity)}, so the trade has matured",
                $"a date after the valuationDate, {Text.Show(dating.Today)}"
            )
        )
        && (
            dating.Years(Maturity) <= 101
            || check.Fail(FaultKind.TooLarge, "schedule.maturity", Text.Show(Maturity), "a date within 100 years")
        );

    internal override DateOnly MaturityOn(Dating dating) => Maturity;
}
