namespace Cdo.Properties;

/// <summary>The changes that properties make to a generated deal, each as one named step.</summary>
internal static class DealEdits
{
    /// <summary>The days from the start of 2003 to the middle of 2060.</summary>
    private const int TradeDays = 21_000;

    /// <summary>A thousand times finer than the default, for a price that stands in for the exact one.</summary>
    private static readonly Accuracy Tight = new() { ToleranceBp = 1e-5, RelativeTolerance = 1e-9 };

    public static Deal WithModel(this Deal deal, Model model) => deal with { Model = model };

    public static Deal WithMethod(this Deal deal, Method method) => deal with { Method = method };

    public static Deal WithTightAccuracy(this Deal deal) => deal with { Accuracy = Tight };

    public static Deal WithAnnualDates(this Deal deal, double years) =>
        deal with
        {
            Schedule = PaymentSchedule.Regular(years, 1),
        };

    public static Deal WithPortfolio(this Deal deal, params IEnumerable<Obligor> names) =>
        deal with
        {
            Portfolio = new([.. names]),
        };

    public static Deal WithRow(this Deal deal, int row, Func<Obligor, Obligor> change) =>
        deal.WithNames((name, i) => i == row ? change(name) : name);

    /// <summary>Rounds every notional up, so that losses share a unit and the lattice is exact.</summary>
    public static Deal WithWholeNotionals(this Deal deal) =>
        deal.WithNames(name => name with { Notional = Math.Ceiling(name.Notional) });

    public static Deal WithProducts(this Deal deal, params IEnumerable<Product> products) =>
        deal with
        {
            Products = [.. products],
        };

    /// <summary>Replaces the products by a first-to-default, a second-to-default, and so on to the last name.</summary>
    public static Deal WithBasketsOfAllRanks(this Deal deal)
    {
        var nameCount = deal.Portfolio.Names.Sum(name => name.Count);
        return deal.WithProducts(Enumerable.Range(1, nameCount).Select(rank => new NthToDefault(rank)));
    }

    public static Deal WithRunningBp(this Deal deal, double runningBp) =>
        deal.WithProducts(deal.Products.Cast<Swap>().Select(swap => swap with { RunningBp = runningBp }));

    /// <summary>The deal as a standard contract, traded between 2003 and 2060, on a sloping curve of rates.</summary>
    /// <param name="deal">The deal.</param>
    /// <param name="tenor">Its tenor.</param>
    /// <param name="day">Chooses the trade date.</param>
    /// <param name="rate">Chooses the rates, which lie between -1% and 7%.</param>
    public static Deal WithMarketDates(this Deal deal, string tenor, Share day, Share rate)
    {
        var shortRate = new TenorRate("18M", (0.08 * rate.Value) - 0.01);
        var longRate = new TenorRate("6Y", 0.07 * rate.Value);
        return deal with
        {
            ValuationDate = new DateOnly(2003, 1, 1).AddDays((int)(day.Value * TradeDays)),
            Schedule = new TenorSchedule(tenor),
            Conventions = Conventions.Standard,
            Discount = new ZeroCurve([shortRate, longRate]),
        };
    }

    /// <summary>The deal after it has been written as a file and read back.</summary>
    public static Deal ThroughJson(this Deal deal) => DealJson.Write(deal).Bind(DealJson.Parse).Ok();

    public static Obligor WithHazard(this Obligor name, double hazard) =>
        name with
        {
            Credit = CreditCurve.Flat(hazard),
        };

    public static Obligor RaiseHazard(this Obligor name, double by) => name.WithHazard(name.Hazard() + by);
}
