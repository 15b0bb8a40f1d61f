namespace Cdo.Functional.Market;

/// <summary>
/// A curve bootstrapped from instruments worth par, with flat forward rates between their maturities. All start on
/// the spot date, and their dates are modified following. It needs a valuation date.
/// </summary>
public abstract record ParCurve : DiscountCurve
{
    /// <summary>Far more than a market quotes. The bootstrap's work grows with the square of their number.</summary>
    private const int MostRates = 200;

    /// <summary>Business days from the valuation date to the start of the instruments.</summary>
    public int SpotDays { get; init; } = 2;

    private static Interval SpotDaysRange => new(0, 10);

    /// <summary>Each instrument adds a point to the curve, so each must end on a day of its own, after spot.</summary>
    internal override void Validate(Check check, Dating? dating)
    {
        if (!Dating.RequireValuationDate(check, "discount", dating))
            return;

        var spot = FindSpotDate(dating);
        var maturities = new System.Collections.Generic.HashSet<DateOnly>();
        foreach (var instrument in ListInstruments())
        {
            var maturity = instrument.ListDates(spot, dating.Conventions.Calendar)[^1];
            var isNewMaturity = maturities.Add(maturity);
            if (maturity > spot && isNewMaturity)
                continue;

            var tenor = Text.Quoted(instrument.Quote.Tenor);
            var found = $"{tenor}, which ends on the same day as another quote or as spot";
            check.Fail(FaultKind.Conflict, $"{instrument.Path}.tenor", found, "each maturity only once");
        }
    }

    internal override Fin<RateCurve> Resolve(Dating? dating, WorkMeter meter) =>
        ParCurveBootstrap.FitForwards(ListInstruments(), FindSpotDate(dating!), dating!, meter);

    private protected static ValueArray<TenorRate> ShiftRates(ValueArray<TenorRate> rates, double by) =>
        [.. rates.Select(quote => quote with { Rate = quote.Rate + by })];

    private protected static void ValidateRates(Check check, string key, ValueArray<TenorRate> rates) =>
        check.Each(key, rates, MostRates, static (quote, check) => quote.Validate(check));

    /// <summary>Checks the terms that all the curve's swaps share.</summary>
    private protected void ValidateTerms(Check check, int paymentsPerYear, DayCount dayCount)
    {
        check.Within("spotDays", SpotDays, SpotDaysRange);
        check.Defined("dayCount", dayCount);
        if (paymentsPerYear is not (1 or 2 or 4 or 12))
            check.Fail(FaultKind.OutOfRange, "paymentsPerYear", Text.Show(paymentsPerYear), "one of 1, 2, 4, 12");
    }

    /// <summary>The instruments of a curve that is valid by itself, in the order given.</summary>
    private protected abstract IEnumerable<ParInstrument> ListInstruments();

    private DateOnly FindSpotDate(Dating dating) =>
        dating.Conventions.Calendar.AdvanceBusinessDays(dating.Today, SpotDays);
}
