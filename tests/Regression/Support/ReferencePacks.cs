using Cdo.Cli.Packs;
using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>The case packs in tests/Regression/Packs, and the deals in them that other tests start from.</summary>
internal static class ReferencePacks
{
    public const string LaurentGregoryCopulas = "copulas/laurent-gregory-2004.json";

    private const string MarketQuotes = "calibration/market-quotes.json";

    /// <summary>One for all tests, since it runs each pack only once.</summary>
    public static Packs All { get; } = new(Example.Root);

    /// <summary>Five-year iTraxx Europe quotes, with no model, of the tranches from 0-3% to 12-22%.</summary>
    public static Deal Itraxx2007 { get; } = All.FindDeal(MarketQuotes, "iTraxx, January 2007");

    /// <summary>The same tranches a year later.</summary>
    public static Deal Itraxx2008 { get; } = All.FindDeal(MarketQuotes, "iTraxx, January 2008");

    public static Deal ReadDeal(this Case packCase) => DealJson.Parse(packCase.Deal.GetRawText()).Ok();
}
