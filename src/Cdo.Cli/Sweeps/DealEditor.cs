using System.Globalization;
using System.Text.Json.Nodes;

namespace Cdo.Cli.Sweeps;

/// <summary>
/// Changes numbers of a deal in its JSON, so that any number in the file can be reached by its path. In a path, a
/// number indexes a list, and * stands for each of its items.
/// </summary>
internal static class DealEditor
{
    /// <summary>The deal with the number of each name set to the value in the same place.</summary>
    public static Fin<Deal> SetNumbers(string dealJson, string[] names, double[] values)
    {
        var root = JsonNode.Parse(dealJson)!;
        for (var i = 0; i < names.Length; i++)
        {
            if (!TrySet(root, SplitPath(names[i]), values[i]))
                return NoSuchNumber(names[i]);
        }

        return DealJson.Parse(root.ToJsonString());
    }

    /// <summary>The keys of a path or of a short name. products[0].attach is the same as products.0.attach.</summary>
    private static string[] SplitPath(string name)
    {
        var path = name switch
        {
            "correlation" => "model.correlation",
            "years" => "schedule.years",
            "rate" => "discount.rate",
            "hazard" or "recovery" or "spreadBp" => $"portfolio.names.*.{name}",
            _ => name,
        };
        return path.Replace("]", "", StringComparison.Ordinal).Split('.', '[');
    }

    private static bool TrySet(JsonNode? node, string[] path, double value) =>
        node switch
        {
            JsonObject members => TrySetInObject(members, path, value),
            JsonArray items => TrySetInList(items, path, value),
            _ => false,
        };

    /// <summary>An absent key is added, since it may be optional. If it is unknown, the parser will say so.</summary>
    private static bool TrySetInObject(JsonObject members, string[] path, double value)
    {
        var key = path[0];
        if (path.Length == 1)
        {
            members[key] = value;
            return true;
        }

        members[key] ??= new JsonObject();
        return TrySet(members[key], path[1..], value);
    }

    private static bool TrySetInList(JsonArray items, string[] path, double value)
    {
        var restOfPath = path[1..];
        if (path[0] == "*" && restOfPath.Length > 0)
            return items.All(item => TrySet(item, restOfPath, value));

        var isNumber = int.TryParse(path[0], CultureInfo.InvariantCulture, out var index);
        if (!isNumber || index < 0 || index >= items.Count)
            return false;
        if (restOfPath.Length > 0)
            return TrySet(items[index], restOfPath, value);

        items[index] = value;
        return true;
    }

    private static Fault NoSuchNumber(string name) =>
        new(
            FaultKind.Unrecognised,
            "--vary",
            $"no {InputException.Quote(name)} in the deal",
            "a path such as model.correlation, products.0.attach or portfolio.names.*.hazard"
        );
}
