namespace Cdo.Functional.Market;

/// <summary>A deposit, or a swap's fixed leg with its principal: a bond that starts at spot and is worth par.</summary>
/// <param name="Path">The quote's place in the deal, for faults.</param>
/// <param name="Quote">Its tenor and its fixed rate.</param>
/// <param name="MonthsBetweenPayments">The length of a full coupon period.</param>
/// <param name="DayCount">How the coupon accrues.</param>
internal sealed record ParInstrument(string Path, TenorRate Quote, int MonthsBetweenPayments, DayCount DayCount)
{
    /// <summary>A period longer than any tenor, so that there is one payment, at maturity.</summary>
    private const int MonthsOfSinglePayment = (Tenor.LongestYears * Tenor.MonthsPerYear) + 1;

    /// <summary>The deposits under a key of the curve. They pay simple interest on ACT/360.</summary>
    public static IEnumerable<ParInstrument> ListDeposits(string key, ValueArray<TenorRate> quotes) =>
        ListQuoted(key, quotes, MonthsOfSinglePayment, DayCount.Actual360);

    /// <summary>The swaps under a key of the curve.</summary>
    public static IEnumerable<ParInstrument> ListSwaps(
        string key,
        ValueArray<TenorRate> quotes,
        int paymentsPerYear,
        DayCount dayCount
    ) => ListQuoted(key, quotes, Tenor.MonthsPerYear / paymentsPerYear, dayCount);

    /// <summary>The spot date, then each payment date. Those are counted back from maturity.</summary>
    public DateOnly[] ListDates(DateOnly spot, BusinessCalendar calendar)
    {
        List<DateOnly> payments = [];
        var tenor = Tenor.ParseValid(Quote.Tenor);
        while (tenor.After(spot) > spot)
        {
            payments.Add(calendar.MoveToBusinessDay(tenor.After(spot), BusinessDayRule.ModifiedFollowing));
            tenor = tenor with { Months = tenor.Months - MonthsBetweenPayments };
        }

        payments.Reverse();
        return [spot, .. payments];
    }

    private static IEnumerable<ParInstrument> ListQuoted(
        string key,
        ValueArray<TenorRate> quotes,
        int monthsBetweenPayments,
        DayCount dayCount
    ) =>
        quotes.Select(
            (quote, i) => new ParInstrument($"discount.{key}[{Text.Show(i)}]", quote, monthsBetweenPayments, dayCount)
        );
}
