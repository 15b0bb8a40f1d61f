using System.Globalization;
using System.Text.Json;
using Cdo.Functional.Risk;

namespace PricingService;

/// <summary>The query of /risk. Numbers arrive as text, so that a bad one gets a fault like any other.</summary>
/// <param name="Keys">Every key that the query has, known or not.</param>
/// <param name="Measures">Names with commas between, or "all".</param>
/// <param name="Confidence">Of the tail measures.</param>
/// <param name="Years">Their horizon.</param>
internal sealed record RiskQuery(IEnumerable<string> Keys, string? Measures, string? Confidence, string? Years)
{
    private static readonly string[] KnownKeys = ["measures", "confidence", "years"];

    private static readonly Dictionary<string, Measure> MeasuresByName = Enum.GetValues<Measure>()
        .ToDictionary(
            measure => JsonNamingPolicy.CamelCase.ConvertName(measure.ToString()),
            StringComparer.OrdinalIgnoreCase
        );

    /// <summary>The settings asked for, or the first fault. The library checks the numbers' ranges.</summary>
    public Fin<RiskSettings> ParseSettings()
    {
        var unknownKey = Keys.Except(KnownKeys, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if (unknownKey is not null)
        {
            var allowed = $"one of {string.Join(", ", KnownKeys)}";
            return new Fault(FaultKind.Unrecognised, unknownKey, "an unknown key in the query", allowed);
        }

        return ParseMeasures().Bind(ApplyConfidence).Bind(ApplyYears);
    }

    private Fin<RiskSettings> ParseMeasures()
    {
        if (Measures is null)
            return new RiskSettings();

        var names = Measures.Split(',', StringSplitOptions.TrimEntries);
        if (names is ["all"])
            return RiskSettings.All;

        if (names.All(MeasuresByName.ContainsKey))
            return new RiskSettings { Measures = [.. names.Select(name => MeasuresByName[name])] };

        var allowed = $"all, or some of {string.Join(", ", MeasuresByName.Keys)}";
        return new Fault(FaultKind.Unrecognised, "measures", $"\"{Measures}\"", allowed);
    }

    private Fin<RiskSettings> ApplyConfidence(RiskSettings settings)
    {
        if (Confidence is null)
            return settings;

        return ParseNumber("confidence", Confidence).Map(confidence => settings with { Confidence = confidence });
    }

    private Fin<RiskSettings> ApplyYears(RiskSettings settings)
    {
        if (Years is null)
            return settings;

        return ParseNumber("years", Years).Map(years => settings with { Years = years });
    }

    private static Fin<double> ParseNumber(string key, string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return number;

        return new Fault(FaultKind.Malformed, key, $"\"{text}\"", "a number");
    }
}
