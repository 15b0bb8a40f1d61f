using System.Text.Json;

namespace Cdo.Cli.Packs;

internal sealed record Case(string Command, JsonElement Deal, Expectation[] Expect, string Name = "")
{
    private static readonly Dictionary<string, Func<Deal, Execution, Fin<string>>> Commands = new()
    {
        ["price"] = (deal, execution) => deal.Price(execution).Bind(DealJson.Write),
        ["calibrate"] = (deal, execution) => deal.Calibrate(execution).Bind(DealJson.Write),
        ["risk"] = (deal, execution) => deal.Risk(null, execution).Bind(DealJson.Write),
        ["loss"] = (deal, execution) => deal.Loss(null, execution).Bind(DealJson.Write),
    };

    public IEnumerable<Fault> Faults(string path)
    {
        if (!Commands.ContainsKey(Command))
            yield return new(
                FaultKind.Unrecognised,
                $"{path}.command",
                $"\"{Command}\"",
                $"one of {string.Join(", ", Commands.Keys)}"
            );
        foreach (var fault in DealJson.Parse(Deal.GetRawText()).Match(_ => [], error => error.Faults()))
            yield return fault with
            {
                Path = $"{path}.deal.{fault.Path}".TrimEnd('.'),
            };
        if (Expect is [])
            yield return new(FaultKind.Missing, $"{path}.expect", "an empty list", "at least one figure");
        foreach (var (index, _) in Expect.Index().Where(expected => expected.Item is not { IsTestable: true }))
            yield return new(
                FaultKind.Missing,
                $"{path}.expect[{index}]",
                "nothing to test against",
                "reference with tolerance, or published with publishedTolerance"
            );
    }

    public Comparison[] Run(string pack, Execution execution)
    {
        var output = DealJson.Parse(Deal.GetRawText()).Bind(deal => Commands[Command](deal, execution));
        using var document = output.Match(json => JsonDocument.Parse(json), _ => JsonDocument.Parse("null"));
        return Array.ConvertAll(Expect, expected =>
        {
            var computed = Find(document.RootElement, expected.Path.Split('.'));
            var miss = computed is { } value
                ? expected.Miss(value)
                : output.Match(_ => "no such figure in the output", error => error.Faults()[0].Message);
            var note = miss ?? (expected.NotReproduced is null ? null : "published figure not reproduced");
            return new Comparison(
                pack,
                Name,
                expected.Path,
                computed,
                expected.Reference,
                expected.Published,
                miss is null,
                note
            );
        });
    }

    private static double? Find(JsonElement json, ReadOnlySpan<string> path) =>
        (json.ValueKind, path.Length) switch
        {
            (JsonValueKind.Number, 0) => json.GetDouble(),
            (JsonValueKind.Array, 1) when path[0] == "length" => json.GetArrayLength(),
            (JsonValueKind.Array, > 0)
                when int.TryParse(path[0], out var index) && index >= 0 && index < json.GetArrayLength() => Find(
                json[index],
                path[1..]
            ),
            (JsonValueKind.Object, > 0) when json.TryGetProperty(path[0], out var member) => Find(member, path[1..]),
            _ => null,
        };
}
