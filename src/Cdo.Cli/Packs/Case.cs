using System.Text.Json;
using LanguageExt.Common;

namespace Cdo.Cli.Packs;

/// <summary>One command on one deal, and the figures expected of it.</summary>
internal sealed record Case(string Command, JsonElement Deal, Expectation[] Expect, string Name = "")
{
    /// <summary>The commands that a case may name. Each gives its report as JSON.</summary>
    private static readonly Dictionary<string, Func<Deal, Execution, Fin<string>>> Commands = new()
    {
        ["price"] = (deal, execution) => deal.Price(execution).Bind(DealJson.Write),
        ["calibrate"] = (deal, execution) => deal.Calibrate(execution).Bind(DealJson.Write),
        ["risk"] = (deal, execution) => deal.Risk(null, execution).Bind(DealJson.Write),
        ["loss"] = (deal, execution) => deal.Loss(null, execution).Bind(DealJson.Write),
    };

    /// <summary>Every fault of the case, which lies at <paramref name="path"/> in its pack.</summary>
    public IEnumerable<Fault> FindFaults(string path)
    {
        if (!Commands.ContainsKey(Command))
        {
            var allowed = $"one of {string.Join(", ", Commands.Keys)}";
            yield return new Fault(FaultKind.Unrecognised, $"{path}.command", $"\"{Command}\"", allowed);
        }

        var dealFaults = ParseDeal().Match(_ => [], error => error.Faults());
        foreach (var fault in dealFaults)
        {
            var pathInPack = $"{path}.deal.{fault.Path}".TrimEnd('.');
            yield return fault with
            {
                Path = pathInPack,
            };
        }

        if (Expect is [])
            yield return new Fault(FaultKind.Missing, $"{path}.expect", "an empty list", "at least one figure");

        for (var i = 0; i < Expect.Length; i++)
        {
            if (Expect[i] is { IsTestable: true })
                continue;

            yield return new Fault(
                FaultKind.Missing,
                $"{path}.expect[{i}]",
                "nothing to test against",
                "reference with tolerance, or published with publishedTolerance"
            );
        }
    }

    /// <summary>One comparison for each expectation, in order. If the command fails, they all fail.</summary>
    public Comparison[] Run(string pack, Execution execution)
    {
        var reportJson = ParseDeal().Bind(deal => Commands[Command](deal, execution));
        return reportJson.Match(json => CompareAll(pack, json), error => FailAll(pack, error));
    }

    private Fin<Deal> ParseDeal() => DealJson.Parse(Deal.GetRawText());

    private Comparison[] CompareAll(string pack, string reportJson)
    {
        using var report = JsonDocument.Parse(reportJson);
        return Array.ConvertAll(Expect, expected =>
        {
            var computed = FindNumber(report.RootElement, expected.Path.Split('.'));
            var miss = computed is null ? "no such figure in the output" : expected.ExplainMiss(computed.Value);
            return CreateComparison(pack, expected, computed, miss);
        });
    }

    private Comparison[] FailAll(string pack, Error error)
    {
        var miss = error.Faults()[0].Message;
        return Array.ConvertAll(Expect, expected => CreateComparison(pack, expected, computed: null, miss));
    }

    private Comparison CreateComparison(string pack, Expectation expected, double? computed, string? miss)
    {
        var caveat = expected.NotReproduced is null ? null : "published figure not reproduced";
        return new Comparison(
            pack,
            Name,
            expected.Path,
            computed,
            expected.Reference,
            expected.Published,
            Passed: miss is null,
            Note: miss ?? caveat
        );
    }

    /// <summary>The number at a path, if there is one. A number indexes a list, and "length" counts one.</summary>
    private static double? FindNumber(JsonElement json, ReadOnlySpan<string> path)
    {
        if (path.IsEmpty)
            return json.ValueKind == JsonValueKind.Number ? json.GetDouble() : null;
        if (json.ValueKind == JsonValueKind.Object)
            return json.TryGetProperty(path[0], out var member) ? FindNumber(member, path[1..]) : null;
        if (json.ValueKind != JsonValueKind.Array)
            return null;

        var length = json.GetArrayLength();
        if (path is ["length"])
            return length;

        var isIndex = int.TryParse(path[0], out var index) && index >= 0 && index < length;
        return isIndex ? FindNumber(json[index], path[1..]) : null;
    }
}
