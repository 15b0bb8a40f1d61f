using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>Changes valid deals at random: mostly into other valid deals at the edges of their ranges, and sometimes into nonsense.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly double[] Edges =
    [
        0,
        -0.0,
        5e-324,
        1,
        -1,
        2,
        0.5,
        1e-300,
        1e-30,
        1e-12,
        1e-9,
        1e-6,
        1e-3,
        0.999999,
        1 - 1e-15,
        2.000001,
        3.14159,
        5,
        10,
        30,
        100,
        366,
        1000,
        1e4,
        1e6,
        1e7,
        1e9,
        1e30,
        1e308,
    ];
    private static readonly string[] Words =
    [
        "",
        "1D",
        "3M",
        "100Y",
        "0Y",
        "1900-01-01",
        "2025-03-19",
        "2025-03-20",
        "2125-03-01",
        "2300-12-31",
        "AAA",
        "CCC",
        "a",
        "x",
        "\u0000",
    ];
    private static readonly string[] Junk =
    [
        "null",
        "true",
        "[]",
        "{}",
        "[[]]",
        "\"x\"",
        "-0",
        "1e999",
        "\"",
        ",",
        "}",
        "\\u",
    ];

    /// <summary>Small deals that between them use every key of the format.</summary>
    private static readonly JsonNode[] Seeds =
    [
        .. JsonNode
            .Parse(
                File.ReadAllText(Path.Combine(Example.Root, "tests", "Regression", "Data", "seed-deals.json")),
                documentOptions: new() { CommentHandling = JsonCommentHandling.Skip }
            )
            .AsArray(),
    ];

    private readonly Random random = new(seed);

    public static IEnumerable<string> Valid => Seeds.Select(deal => deal.ToJsonString());

    /// <summary>Every value of every seed, by its path without indices.</summary>
    private static ILookup<string, JsonNode> Parts { get; } = Seeds.SelectMany(Nodes).ToLookup(Kind);

    /// <summary>Each seed, as it is and simulated, with each of its numbers in turn replaced by a text.</summary>
    public static IEnumerable<string> WithEachNumber(string number)
    {
        foreach (
            var (deal, simulated) in Seeds.SelectMany(deal =>
                new[] { (deal.DeepClone(), false), (deal.DeepClone(), true) }
            )
        )
        {
            if (simulated)
                deal["method"] = new JsonObject { ["type"] = "monteCarlo", ["paths"] = 128 };
            foreach (
                var place in Nodes(deal)
                    .Index()
                    .Where(node => node.Item.GetValueKind() == JsonValueKind.Number)
                    .Select(node => node.Index)
            )
            {
                var copy = deal.DeepClone();
                Nodes(copy).ElementAt(place).ReplaceWith("?");
                yield return copy.ToJsonString().Replace("\"?\"", number, StringComparison.Ordinal);
            }
        }
    }

    public string Next()
    {
        var deal = Pick(Seeds).DeepClone();
        for (var changes = random.Next(1, 5); changes > 0; changes--)
            Change(deal);
        var text = deal.ToJsonString();
        return random.Next(25) == 0 && random.Next(text.Length) is var at
            ? text[..at] + Pick(Junk) + text[Math.Min(text.Length, at + random.Next(6))..]
            : text;
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode node) =>
        (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [])
            .Where(child => child is not null)
            .SelectMany(child => Nodes(child).Prepend(child));

    private static string Kind(JsonNode node) => string.Concat(node.GetPath().Where(char.IsLetter));

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private void Change(JsonNode deal)
    {
        JsonNode[] nodes = [.. Nodes(deal)];
        var (any, number) = (Pick(nodes), Pick([.. nodes.Where(node => node.GetValueKind() == JsonValueKind.Number)]));
        switch (random.Next(20))
        {
            case < 6:
                number.ReplaceWith(Pick(Edges));
                break;
            case < 9:
                number.ReplaceWith(
                    Math.Clamp(number.GetValue<double>() * Math.Exp(6 * (random.NextDouble() - 0.5)), -1e308, 1e308)
                );
                break;
            case < 13:
                deal[
                    Pick([
                        "model",
                        "model",
                        "model",
                        "method",
                        "method",
                        "products",
                        "conventions",
                        "accuracy",
                        "portfolio",
                    ])
                        is var key
                        ? key
                        : ""
                ] = Pick([.. Parts[key]]).DeepClone();
                break;
            case < 16 when Parts.Contains(Kind(any)):
                any.ReplaceWith(Pick([.. Parts[Kind(any)]]).DeepClone());
                break;
            case 16 when any.Parent is JsonArray list:
                list.Add(any.DeepClone());
                break;
            case 17:
                _ = any.Parent is JsonArray items
                    ? items.Remove(any)
                    : any.Parent.AsObject().Remove(any.GetPropertyName());
                break;
            case 18:
                Pick([.. nodes.Where(node => node.GetValueKind() == JsonValueKind.String).DefaultIfEmpty(any)])
                    .ReplaceWith(Pick(Words));
                break;
            case 19:
                any.ReplaceWith(JsonNode.Parse(Pick(Junk[..7])));
                break;
        }
    }
}
