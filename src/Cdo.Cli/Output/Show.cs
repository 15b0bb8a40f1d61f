using System.Globalization;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>Figures and labels as tables show them.</summary>
internal static class Show
{
    public static string Product(Product product) => product.Id ?? Terms(product) + Maturity(product);

    public static string Maturity(Product product) =>
        (product as Swap)?.Schedule switch
        {
            RegularSchedule schedule => $" {schedule.Years:0.##}Y",
            TenorSchedule schedule => $" {schedule.Tenor}",
            MaturitySchedule schedule => $" {schedule.Maturity:O}",
            _ => "",
        };

    public static string Note(Note note, int index) => note.Id ?? $"note {index + 1}";

    /// <summary>A model as JSON on one line.</summary>
    public static string Model(Functional.Models.Model model) =>
        System.Text.Json.Nodes.JsonNode.Parse((string)DealJson.Write(model))!.ToJsonString();

    private static string Terms(Product product) =>
        product switch
        {
            Tranche tranche => $"{tranche.Attach * 100:0.####}-{tranche.Detach * 100:0.####}%",
            NthToDefault basket => $"default no. {basket.Rank}",
            CdoSquared squared => $"{squared.Attach * 100:0.####}-{squared.Detach * 100:0.####}% squared",
            CashflowCdo => "cash-flow CDO",
            MortgageCdo => "mortgage CDO",
            _ => "CDS",
        };

    public static string Percent(double share, int decimals = 4) => Fixed(share * 100, decimals) + "%";

    /// <summary>Cents for large amounts, and more places for small ones.</summary>
    public static string Money(double amount) =>
        Fixed(
            amount,
            Math.Abs(amount) >= 1000 ? 2
                : Math.Abs(amount) >= 1 ? 4
                : 6
        );

    /// <summary>An error bound, rounded up so that it still holds.</summary>
    public static string Bound(double error) => Fixed(Math.Ceiling(error * 1e4) / 1e4, 4);

    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture);

    public static string Approximation(Approximation approximation) =>
        approximation == Functional.Losses.Approximation.SplitLattice
            ? "The losses share no practical unit, so each was split between two lattice points."
            : "The pool is large, so its smallest names were summed by their conditional cumulants.";
}
