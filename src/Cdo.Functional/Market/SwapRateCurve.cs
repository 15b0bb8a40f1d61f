namespace Cdo.Functional.Market;

/// <summary>Par swap rates, with deposit rates at the short end, as the ISDA standard model took them for US dollar Libor.</summary>
/// <param name="SwapRates">The fixed rates at par, as fractions a year.</param>
public sealed record SwapRateCurve(ValueArray<TenorRate> SwapRates) : ParCurve
{
    /// <summary>Simple rates on ACT/360.</summary>
    public ValueArray<TenorRate> Deposits { get; init; }

    /// <summary>Fixed payments in a year. Two by default.</summary>
    public int PaymentsPerYear { get; init; } = 2;

    /// <summary>The fixed leg's day count. 30/360 by default.</summary>
    public DayCount DayCount { get; init; } = DayCount.Thirty360;

    private protected override IEnumerable<Quote> Quotes =>
        [
            .. Listed("deposits", Deposits, 1201, DayCount.Actual360),
            .. Listed("swapRates", SwapRates, 12 / PaymentsPerYear, DayCount),
        ];

    internal override DiscountCurve Shifted(double by, Dating? dating) =>
        this with
        {
            SwapRates = Shift(SwapRates, by),
            Deposits = Shift(Deposits, by),
        };

    internal override void Validate(Check check)
    {
        Validate(check, "swapRates", SwapRates, PaymentsPerYear, DayCount);
        if (Deposits.Count > 0)
            check.Each("deposits", Deposits, 200, static (rate, check) => rate.Validate(check));
    }
}
