using System.CommandLine;
using Cdo.Cli.Output;
using Cdo.Functional.Losses;

namespace Cdo.Cli.Commands;

internal static class LossCommand
{
    private const int MostRows = 40;
    private const int BarWidth = 40;

    public static Command Create(Terminal terminal)
    {
        var years = new System.CommandLine.Option<double?>("--years")
        {
            Description = "The horizon; maturity if left out",
        };
        var svg = new System.CommandLine.Option<string>("--svg") { Description = "Also write a chart to this file" };
        var command = DealCommand.Create(
            "loss",
            "Show the distribution of the pool's loss. Example: cdo loss examples/index-tranches.json --years 3",
            terminal,
            (deal, parsed, execution) =>
                deal.Loss(parsed.GetValue(years), execution)
                    .Bind(report =>
                        parsed.GetValue(svg) is { } file
                            ? OutputFile
                                .Write(file, Chart.Of(report).Svg(), DealCommand.PathOf(parsed))
                                .Map(_ => report)
                            : report
                    ),
            (_, report, output) => Print(report, output)
        );
        command.Add(years);
        command.Add(svg);
        return command;
    }

    /// <summary>Equal groups of lattice points up to the 99.9% quantile, then the rest in one row.</summary>
    private static void Print(LossReport report, TextWriter output)
    {
        var shown = Math.Min(report.Results.Count, report.Results.Count(point => point.Cumulative < 0.999) + 1);
        var size = (shown + MostRows - 1) / MostRows;
        var body = report.Results.Chunk(size).Take((shown + size - 1) / size).ToArray();
        var groups = body.Append([.. report.Results.Skip(body.Length * size)])
            .Where(group => group.Length > 0)
            .ToArray();
        var tallest = groups.Max(group => group.Sum(point => point.Probability));

        output.WriteLine(
            $"Pool loss after {report.Years:0.##} years: expected {Show.Percent(report.ExpectedLoss)} of notional"
        );
        TextTable.Write(
            output,
            ["Loss", "Probability", "Cumulative", ""],
            from points in groups
            let probability = points.Sum(point => point.Probability)
            select new[]
            {
                points.Length == 1
                    ? Show.Percent(points[0].Loss, 2)
                    : $"{Show.Percent(points[0].Loss, 2)} to {Show.Percent(points[^1].Loss, 2)}",
                Show.Percent(probability),
                Show.Percent(points[^1].Cumulative),
                Bar(probability / tallest),
            }
        );
        if (report.Approximation != Approximation.None)
            output.WriteLine(Show.Approximation(report.Approximation));
    }

    private static string Bar(double share)
    {
        var eighths = (int)Math.Round(share * BarWidth * 8);
        return new string('█', eighths / 8) + (eighths % 8 == 0 ? "" : "▏▎▍▌▋▊▉"[(eighths % 8) - 1]);
    }
}
