using System.CommandLine;
using Cdo.Cli.Output;
using Cdo.Functional.Products;

namespace Cdo.Cli.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal) =>
        DealCommand.Create(
            "calibrate",
            "Find the correlations, or a model's parameter, that the products' quotes imply. Example: cdo calibrate examples/itraxx-2008.json",
            terminal,
            (deal, _, execution) => deal.Calibrate(execution),
            Print,
            report => report.Complete ? Terminal.Success : Terminal.NoAnswer
        );

    private static void Print(Deal deal, CalibrationReport report, TextWriter output)
    {
        var gaussian = report.Results[0].ParameterValues is null;
        string Values(ImpliedQuote result) =>
            (result.CompoundCorrelations ?? result.ParameterValues, result.Reachable) switch
            {
                (_, var (lowest, highest)) => $"none; reaches {lowest:N2} to {highest:N2} bp",
                ({ } values, _) => string.Join(
                    ", ",
                    values.Select(value => gaussian ? Show.Percent(value, 2) : $"{value:G6}")
                ),
                _ => "",
            };

        TextTable.Write(
            output,
            [
                "Product",
                "Upfront",
                "Running bp",
                .. gaussian ? (string[])["Base correlation", "Compound correlations"] : [report.Parameter],
            ],
            deal.Products.Cast<Swap>()
                .Zip(report.Results, string[] (quote, result) =>
                    [
                        Show.Product(quote),
                        Show.Percent(1 - (quote.Price / 100) ?? quote.Upfront),
                        $"{quote.RunningBp:N2}",
                        .. gaussian
                            ? new[]
                            {
                                result.BaseCorrelation is { } correlation ? Show.Percent(correlation, 2) : "none",
                            }
                            : [],
                        Values(result),
                    ]
                )
        );
        if (report.Model is not null)
            output.WriteLine($"To price with it, give a deal:\n\"model\": {Show.Model(report.Model)}");
    }
}
