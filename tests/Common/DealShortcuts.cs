namespace Cdo.Testing;

/// <summary>Short ways to change and price a deal that a test knows to be valid.</summary>
internal static class DealShortcuts
{
    /// <summary>The deal with a change made to every row of its portfolio.</summary>
    public static Deal WithNames(this Deal deal, Func<Obligor, Obligor> change) =>
        deal.WithNames((name, _) => change(name));

    /// <summary>The same, for a change that depends on the row's index.</summary>
    public static Deal WithNames(this Deal deal, Func<Obligor, int, Obligor> change)
    {
        var portfolio = deal.Portfolio with { Names = [.. deal.Portfolio.Names.Select(change)] };
        return deal with { Portfolio = portfolio };
    }

    /// <summary>The price of each of the deal's swaps.</summary>
    public static ValueArray<SwapPrice> Prices(this Deal deal) => deal.Price().Ok().Swaps;

    /// <summary>The hazard of a name whose credit is a flat hazard.</summary>
    public static double Hazard(this Obligor name) => ((FlatHazard)name.Credit).Hazard;
}
