using System.Globalization;
using System.Text.Json.Nodes;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>Figures and labels as tables show them.</summary>
internal static class Show
{
    /// <summary>A product's id, or failing that its terms, such as "3-7% 5Y".</summary>
    public static string Product(Product product) => product.Id ?? Terms(product) + MaturitySuffix(product);

    /// <summary>A space and the maturity, for a swap with a schedule of its own. Otherwise empty.</summary>
    public static string MaturitySuffix(Product product) =>
        (product as Swap)?.Schedule switch
        {
            RegularSchedule schedule => $" {schedule.Years:0.##}Y",
            TenorSchedule schedule => $" {schedule.Tenor}",
            MaturitySchedule schedule => $" {schedule.Maturity:O}",
            _ => "",
        };

    public static string Note(Note note, int index) => note.Id ?? $"note {index + 1}";

    /// <summary>The id of a row of the portfolio, or failing that its number from 0, as options take it.</summary>
    public static string Name(Deal deal, int row) => deal.Portfolio.Names[row].Id ?? $"row {row}";

    /// <summary>A valid model as JSON on one line.</summary>
    public static string Model(Model model)
    {
        var indented = DealJson.Write(model).ThrowIfFail();
        return JsonNode.Parse(indented)!.ToJsonString();
    }

    public static string Percent(double share) => Percent(share, decimals: 4);

    public static string Percent(double share, int decimals) => Fixed(share * 100, decimals) + "%";

    /// <summary>Cents for large amounts, and more places for small ones.</summary>
    public static string Money(double amount)
    {
        var decimals = Math.Abs(amount) switch
        {
            >= 1000 => 2,
            >= 1 => 4,
            _ => 6,
        };
        return Fixed(amount, decimals);
    }

    /// <summary>An error bound to four places, rounded up so that it still holds.</summary>
    public static string ErrorBound(double error)
    {
        var roundedUp = Math.Ceiling(error * 1e4) / 1e4;
        return Fixed(roundedUp, decimals: 4);
    }

    /// <summary>A number to so many places, with commas between its thousands.</summary>
    public static string Fixed(double value, int decimals)
    {
        // A small negative number rounds to -0, which would print its sign. Adding zero makes it +0.
        var rounded = Math.Round(value, decimals) + 0.0;
        return rounded.ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>A sentence on how a loss distribution that is not exact was approximated.</summary>
    public static string ApproximationNotice(Approximation approximation) =>
        approximation == Approximation.SplitLattice
            ? "The losses share no practical unit, so each was split between two lattice points."
            : "The pool is large, so its smallest names were summed by their conditional cumulants.";

    private static string Terms(Product product) =>
        product switch
        {
            Tranche tranche => Strikes(tranche.Attach, tranche.Detach),
            NthToDefault basket => $"default no. {basket.Rank}",
            CdoSquared squared => $"{Strikes(squared.Attach, squared.Detach)} squared",
            CashflowCdo => "cash-flow CDO",
            MortgageCdo => "mortgage CDO",
            _ => "CDS",
        };

    private static string Strikes(double attach, double detach) => $"{attach * 100:0.####}-{detach * 100:0.####}%";
}
