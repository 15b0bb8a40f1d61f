using System.CommandLine;
using System.Text.Json;
using Cdo.Functional.Risk;

namespace Cdo.Cli.Commands;

/// <summary>The options of <c>cdo risk</c>, which become the library's <see cref="RiskSettings"/>.</summary>
internal sealed class RiskOptions
{
    private const string AllMeasures = "all";

    private static readonly string[] MeasureNames =
    [
        .. Enum.GetNames<Measure>().Select(JsonNamingPolicy.CamelCase.ConvertName),
        AllMeasures,
    ];

    private readonly System.CommandLine.Option<string> measures = new("--measures")
    {
        Description = $"With commas between: {string.Join(", ", MeasureNames)}",
    };

    private readonly System.CommandLine.Option<double?> confidence = new("--confidence")
    {
        Description = "For value-at-risk and shortfall; 0.95 if left out",
    };

    private readonly System.CommandLine.Option<double?> years = new("--years")
    {
        Description = "The horizon of the tail measures; maturity if left out",
    };

    private readonly System.CommandLine.Option<string> pair = new("--pair")
    {
        Description =
            "Two names' ids or row numbers from 0, with a comma between, for the sensitivity to their correlation",
    };

    private readonly System.CommandLine.Option<DeltaEstimator> estimator = new("--estimator")
    {
        Description = "How a simulation estimates deltas",
        HelpName = "conditional|bump",
    };

    public void AddTo(Command command)
    {
        command.Add(measures);
        command.Add(confidence);
        command.Add(years);
        command.Add(pair);
        command.Add(estimator);
    }

    public Fin<RiskSettings> ReadSettings(Deal deal, ParseResult parsed)
    {
        var defaults = new RiskSettings();
        var settings = defaults with
        {
            Confidence = parsed.GetValue(confidence) ?? defaults.Confidence,
            Years = parsed.GetValue(years),
            Estimator = parsed.GetValue(estimator),
        };
        return WithMeasures(settings, parsed.GetValue(measures))
            .Bind(withMeasures => WithPair(withMeasures, deal, parsed.GetValue(pair)));
    }

    private static Fin<RiskSettings> WithMeasures(RiskSettings settings, string? text)
    {
        if (text is null)
            return settings;

        var chosen = text.Split(',', StringSplitOptions.TrimEntries);
        var unknown = Array.Find(chosen, name => !MeasureNames.Contains(name, StringComparer.OrdinalIgnoreCase));
        if (unknown is not null)
        {
            var allowed = $"some of {string.Join(", ", MeasureNames)}";
            return new Fault(FaultKind.Unrecognised, "--measures", $"\"{unknown}\"", allowed);
        }

        if (chosen.Contains(AllMeasures, StringComparer.OrdinalIgnoreCase))
            return settings with { Measures = RiskSettings.All.Measures };
        return settings with { Measures = [.. chosen.Select(name => Enum.Parse<Measure>(name, ignoreCase: true))] };
    }

    private static Fin<RiskSettings> WithPair(RiskSettings settings, Deal deal, string? text)
    {
        if (text is null)
            return settings;

        var names = text.Split(',', StringSplitOptions.TrimEntries);
        var rows = Array.ConvertAll(names, name => PortfolioRows.Find(deal, name));
        if (rows is [int first, int second])
            return settings with { Pair = new NamePair(first, second) };

        const string Allowed = "two ids or row numbers of the portfolio, such as 0,3";
        return new Fault(FaultKind.Unrecognised, "--pair", $"\"{text}\"", Allowed);
    }
}
