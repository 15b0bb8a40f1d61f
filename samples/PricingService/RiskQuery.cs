using System.Globalization;
using System.Text.Json;
using Cdo.Functional.Risk;

namespace PricingService;

/// <summary>The query of /risk. Numbers arrive as text, so that a bad one gets a fault like any other.</summary>
internal sealed record RiskQuery(string? Measures, string? Confidence, string? Years)
{
    private static readonly Dictionary<string, Measure> Known = Enum.GetValues<Measure>()
        .ToDictionary(
            measure => JsonNamingPolicy.CamelCase.ConvertName(measure.ToString()),
            StringComparer.OrdinalIgnoreCase
        );

    public Fin<RiskSettings> Settings(IEnumerable<string> keys) =>
        keys.Except(["measures", "confidence", "years"], StringComparer.OrdinalIgnoreCase).FirstOrDefault()
            is { } unknown
            ? new Fault(
                FaultKind.Unrecognised,
                unknown,
                "an unknown key in the query",
                "one of measures, confidence, years"
            )
            : from settings in Chosen()
            from tail in With(settings, "confidence", Confidence, confidence =>
                settings with
                {
                    Confidence = confidence,
                }
            )
            from horizon in With(tail, "years", Years, years => tail with { Years = years })
            select horizon;

    private static Fin<RiskSettings> With(
        RiskSettings settings,
        string key,
        string? text,
        Func<double, RiskSettings> set
    ) =>
        text is null ? settings
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? set(number)
        : new Fault(FaultKind.Malformed, key, $"\"{text}\"", "a number");

    private Fin<RiskSettings> Chosen() =>
        Measures?.Split(',', StringSplitOptions.TrimEntries) switch
        {
            null => new RiskSettings(),
            ["all"] => RiskSettings.All,
            var names when names.All(Known.ContainsKey) => new RiskSettings
            {
                Measures = [.. names.Select(name => Known[name])],
            },
            _ => new Fault(
                FaultKind.Unrecognised,
                "measures",
                $"\"{Measures}\"",
                $"all, or some of {string.Join(", ", Known.Keys)}"
            ),
        };
}
