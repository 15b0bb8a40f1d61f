using System.Globalization;
using System.Text.Json.Nodes;

namespace Cdo.Cli;

/// <summary>One number of a deal, named by its path in the file, and the values that it takes.</summary>
internal sealed record Sweep(string Name, double[] Values)
{
    private const int MostValues = 1000;

    private string[] Path =>
        (
            Name switch
            {
                "correlation" => "model.correlation",
                "years" => "schedule.years",
                "rate" => "discount.rate",
                "hazard" or "recovery" or "spreadBp" => $"portfolio.names.*.{Name}",
                _ => Name,
            }
        )
            .Replace("]", "", StringComparison.Ordinal)
            .Split('.', '[');

    /// <summary>NAME=A,B,C or NAME=FROM:TO:STEP.</summary>
    public static Sweep Parse(string text)
    {
        InputException Wrong() =>
            new(
                FaultKind.Malformed,
                "--vary",
                InputException.Quote(text),
                $"NAME=A,B,C or NAME=FROM:TO:STEP, of at most {MostValues} values, such as correlation=0:0.9:0.1"
            );
        if (text.Split('=') is not [var name, var values])
            throw Wrong();

        double[] Read(char separator) =>
            [.. values.Split(separator).Select(value => Numbers.ForKey(name, value) ?? throw Wrong())];
        return new(
            name,
            !values.Contains(':', StringComparison.Ordinal) ? Read(',')
                : Read(':') is [var from, var to, var step]
                && ((to - from) / step) + 1e-9 is >= 0 and < MostValues and var steps
                    ?
                    [
                        .. Enumerable
                            .Range(0, (int)steps + 1)
                            .Select(k => from + (k * step))
                            .Select(value =>
                                Math.Abs(value) < 1e-9 * Math.Abs(step)
                                    ? 0
                                    : double.Parse($"{value:G14}", CultureInfo.InvariantCulture)
                            ),
                    ]
                : throw Wrong()
        );
    }

    /// <summary>The deal with each of these numbers set.</summary>
    public static Fin<Deal> Apply(string dealJson, IEnumerable<(Sweep Input, double Value)> point)
    {
        var root = JsonNode.Parse(dealJson);
        foreach (var (input, value) in point)
            input.Set(root, input.Path, value);
        return DealJson.Parse(root!.ToJsonString());
    }

    private void Set(JsonNode? node, string[] path, double value)
    {
        var index =
            int.TryParse(path[0], CultureInfo.InvariantCulture, out var number)
            && node is JsonArray list
            && number >= 0
            && number < list.Count
                ? number
                : (int?)null;
        if (node is JsonObject && path is [var key])
            node[key] = value;
        else if (node is JsonObject members)
            Set(members[path[0]] ??= new JsonObject(), path[1..], value);
        else if (node is JsonArray items && path is ["*", _, ..])
            items.ToList().ForEach(item => Set(item, path[1..], value));
        else if (index is { } at && path.Length == 1)
            node![at] = value;
        else
            Set(node?[index ?? throw Unknown()] ?? throw Unknown(), path[1..], value);
    }

    private InputException Unknown() =>
        new(
            FaultKind.Unrecognised,
            "--vary",
            $"no {InputException.Quote(Name)} in the deal",
            "a path such as model.correlation, products.0.attach or portfolio.names.*.hazard"
        );
}
