using System.CommandLine;
using Cdo.Cli.Output;
using Cdo.Functional.Risk;

namespace Cdo.Cli.Commands;

internal static class RiskCommand
{
    public static Command Create(Terminal terminal)
    {
        var names = Enum.GetNames<Measure>()
            .Select(System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName)
            .Append("all")
            .ToArray();
        var measures = new System.CommandLine.Option<string>("--measures")
        {
            Description = $"With commas between: {string.Join(", ", names)}",
        };
        var confidence = new System.CommandLine.Option<double?>("--confidence")
        {
            Description = "For value-at-risk and shortfall; 0.95 if left out",
        };
        var years = new System.CommandLine.Option<double?>("--years")
        {
            Description = "The horizon of the tail measures; maturity if left out",
        };
        var pair = new System.CommandLine.Option<string>("--pair")
        {
            Description =
                "Two names' ids or row numbers from 0, with a comma between, for the sensitivity to their correlation",
        };
        var estimator = new System.CommandLine.Option<DeltaEstimator>("--estimator")
        {
            Description = "How a simulation estimates deltas",
            HelpName = "conditional|bump",
        };

        Fin<RiskSettings> Settings(Deal deal, ParseResult parsed)
        {
            var chosen = parsed.GetValue(measures)?.Split(',', StringSplitOptions.TrimEntries);
            var rows = parsed
                .GetValue(pair)
                ?.Split(',', StringSplitOptions.TrimEntries)
                .Select(text => Row(deal, text))
                .ToArray();
            if (chosen?.FirstOrDefault(name => !names.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
                return new Fault(
                    FaultKind.Unrecognised,
                    "--measures",
                    $"\"{unknown}\"",
                    $"some of {string.Join(", ", names)}"
                );
            if (rows is not (null or [>= 0, >= 0]))
                return new Fault(
                    FaultKind.Unrecognised,
                    "--pair",
                    $"\"{parsed.GetValue(pair)}\"",
                    "two ids or row numbers of the portfolio, such as 0,3"
                );

            var settings =
                chosen is null ? new RiskSettings()
                : chosen.Contains("all", StringComparer.OrdinalIgnoreCase) ? RiskSettings.All
                : new RiskSettings
                {
                    Measures = [.. chosen.Select(name => Enum.Parse<Measure>(name, ignoreCase: true))],
                };
            settings = settings with { Estimator = parsed.GetValue(estimator) };
            return settings with
            {
                Confidence = parsed.GetValue(confidence) ?? settings.Confidence,
                Years = parsed.GetValue(years),
                Pair = rows is null ? null : new(rows[0], rows[1]),
            };
        }

        var command = DealCommand.Create(
            "risk",
            "Show deltas, hedges and tail risk. Example: cdo risk examples/index-tranches.json --measures all",
            terminal,
            (deal, parsed, execution) => Settings(deal, parsed).Bind(settings => deal.Risk(settings, execution)),
            RiskTables.Write,
            csv: Csv.WriteRisk
        );
        Array.ForEach<System.CommandLine.Option>([measures, confidence, years, pair, estimator], command.Add);
        return command;
    }

    /// <summary>The row with an id or a number, or -1.</summary>
    public static int Row(Deal deal, string text) =>
        deal
            .Portfolio.Names.Index()
            .Where(name => name.Item.Id == text)
            .Select(name => name.Index)
            .DefaultIfEmpty(int.TryParse(text, out var row) ? row : -1)
            .First();
}
