namespace Cdo.Functional.Market;

/// <summary>A schedule resolved to times, in years from valuation.</summary>
/// <param name="Periods">The premium periods still to be paid, in order.</param>
internal sealed record Timeline(ValueArray<Period> Periods)
{
    /// <summary>One day, and a little for rounding. A contract with less left has matured by tomorrow.</summary>
    private const double FewestDaysToOutliveTomorrow = 1.001;

    /// <summary>None for an undated schedule.</summary>
    public Dating? Dating { get; init; }

    /// <summary>The number of full periods in a year.</summary>
    public int PaymentsPerYear { get; init; } = StandardSchedule.CouponsPerYear;

    /// <summary>When the upfront is paid.</summary>
    public double Settlement { get; init; }

    /// <summary>
    /// The year fraction of the first premium that accrued before step-in, and is handed back at settlement.
    /// </summary>
    public double Accrued { get; init; }

    /// <summary>
    /// The day of a default accrues in full, which on average adds half a day, as in the ISDA standard model. An
    /// undated schedule has no days, and adds nothing.
    /// </summary>
    public double HalfDay => Dating is null ? 0 : 0.5 / Dating.DaysPerYear;

    /// <summary>When protection ends.</summary>
    public double Maturity => Periods[^1].End;

    /// <summary>The conventions given, or else those that made the dates, or else the market's.</summary>
    public Conventions ConventionsOr(Conventions? given) => given ?? Dating?.Conventions ?? Conventions.Standard;

    /// <summary>The same contract a day later, unless it will have matured.</summary>
    public Timeline? AdvanceOneDay()
    {
        var daysLeft = Maturity * Dating.DaysPerYear;
        if (daysLeft < FewestDaysToOutliveTomorrow)
            return null;

        if (Dating is null)
            return LayOutUndated(Maturity - (1 / Dating.DaysPerYear));

        var maturityDate = Dating.Today.AddDays((int)Math.Round(daysLeft));
        var tomorrow = Dating with { Today = Dating.Today.AddDays(1) };
        return DatedSchedule.Create(tomorrow, maturityDate).Resolve();
    }

    /// <summary>The contract of another tenor, on the same valuation date and conventions.</summary>
    public Timeline ForTenor(Tenor tenor) =>
        Dating is null ? LayOutUndated(tenor.Years) : new TenorSchedule(tenor.ToString()).Resolve(Dating);

    /// <summary>The end of each period.</summary>
    public double[] EndTimes()
    {
        var times = new double[Periods.Count];
        for (var k = 0; k < times.Length; k++)
            times[k] = Periods[k].End;
        return times;
    }

    private Timeline LayOutUndated(double years) =>
        new RegularSchedule(years) { PaymentsPerYear = PaymentsPerYear }.Resolve();
}
