namespace Cdo.Functional.Market;

/// <summary>A schedule resolved to times.</summary>
internal sealed record Timeline(ValueArray<Period> Periods)
{
    /// <summary>None for an undated schedule.</summary>
    public Dating? Dating { get; init; }

    public int PaymentsPerYear { get; init; } = 4;

    /// <summary>When the upfront is paid.</summary>
    public double Settlement { get; init; }

    /// <summary>The year fraction of the first premium that accrued before step-in, and is handed back at settlement.</summary>
    public double Accrued { get; init; }

    /// <summary>The day of a default accrues in full, which on average adds half a day, as in the ISDA standard model.</summary>
    public double HalfDay => Dating is null ? 0 : 1.0 / 730;

    public double Maturity => Periods[^1].End;

    public Conventions ConventionsOr(Conventions? given) => given ?? Dating?.Conventions ?? Conventions.Standard;

    /// <summary>The same contract a day later, unless it will have matured.</summary>
    public Timeline? Tomorrow() =>
        Maturity * 365 < 1.001 ? null
        : Dating is { } dating
            ? new DatedSchedule(
                dating with
                {
                    Today = dating.Today.AddDays(1),
                },
                dating.Today.AddDays((int)Math.Round(Maturity * 365))
            ).Resolve()
        : PaymentSchedule.Regular(Maturity - (1.0 / 365), PaymentsPerYear).Resolve();

    /// <summary>The contract of another tenor, on the same valuation date and conventions.</summary>
    public Timeline ForTenor(Tenor tenor) =>
        (
            Dating is null ? PaymentSchedule.Regular(tenor.Years, PaymentsPerYear) : new TenorSchedule(tenor.ToString())
        ).Resolve(Dating);

    /// <summary>The end of each period.</summary>
    public double[] EndTimes()
    {
        var times = new double[Periods.Count];
        for (var k = 0; k < times.Length; k++)
            times[k] = Periods[k].End;
        return times;
    }
}
