namespace Cdo.Functional.Market;

/// <summary>
/// Par swap rates, with deposit rates at the short end, as the ISDA standard model took them for US dollar Libor.
/// </summary>
/// <param name="SwapRates">The fixed rates at par, as fractions a year.</param>
public sealed record SwapRateCurve(ValueArray<TenorRate> SwapRates) : ParCurve
{
    /// <summary>Simple rates on ACT/360.</summary>
    public ValueArray<TenorRate> Deposits { get; init; }

    /// <summary>Fixed payments in a year. Two by default.</summary>
    public int PaymentsPerYear { get; init; } = 2;

    /// <summary>The fixed leg's day count. 30/360 by default.</summary>
    public DayCount DayCount { get; init; } = DayCount.Thirty360;

    internal override void Validate(Check check)
    {
        ValidateRates(check, "swapRates", SwapRates);
        ValidateTerms(check, PaymentsPerYear, DayCount);
        if (Deposits.Count > 0)
            ValidateRates(check, "deposits", Deposits);
    }

    internal override DiscountCurve ShiftRatesBy(double by, Dating? dating) =>
        this with
        {
            SwapRates = ShiftRates(SwapRates, by),
            Deposits = ShiftRates(Deposits, by),
        };

    private protected override IEnumerable<ParInstrument> ListInstruments() =>
        [
            .. ParInstrument.ListDeposits("deposits", Deposits),
            .. ParInstrument.ListSwaps("swapRates", SwapRates, PaymentsPerYear, DayCount),
        ];
}
