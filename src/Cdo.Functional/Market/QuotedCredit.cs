namespace Cdo.Functional.Market;

/// <summary>Credit given by the prices of CDS, from which a curve is bootstrapped.</summary>
public abstract record QuotedCredit : Credit
{
    /// <summary>One quote for each quarter up to the longest tenor.</summary>
    private protected const int MostQuotes = Tenor.LongestYears * StandardSchedule.CouponsPerYear;

    /// <summary>The quotes, shortest first.</summary>
    internal abstract CdsTerms[] QuotedTerms();

    private protected static CdsTerms[] SortByTenor(IEnumerable<CdsTerms> quotes) =>
        [.. quotes.OrderBy(terms => terms.Tenor?.Months)];
}
