namespace Cdo.Functional.Market;

/// <summary>Par rates of overnight index swaps.</summary>
/// <param name="OisRates">The fixed rates at par, as fractions a year.</param>
public sealed record OisRateCurve(ValueArray<TenorRate> OisRates) : ParCurve
{
    /// <summary>Fixed payments in a year. One by default, so that a swap of up to a year pays once.</summary>
    public int PaymentsPerYear { get; init; } = 1;

    /// <summary>The fixed leg's day count. ACT/360 by default.</summary>
    public DayCount DayCount { get; init; } = DayCount.Actual360;

    internal override void Validate(Check check)
    {
        ValidateRates(check, "oisRates", OisRates);
        ValidateTerms(check, PaymentsPerYear, DayCount);
    }

    internal override DiscountCurve ShiftRatesBy(double by, Dating? dating) =>
        this with
        {
            OisRates = ShiftRates(OisRates, by),
        };

    private protected override IEnumerable<ParInstrument> ListInstruments() =>
        ParInstrument.ListSwaps("oisRates", OisRates, PaymentsPerYear, DayCount);
}
