using System.Text.Json.Nodes;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>The format as a JSON Schema, from the same shapes that the reader uses. It gives keys and types, not ranges.</summary>
/// <param name="mayGrow">Whether other keys are allowed, as they must be in results.</param>
internal sealed class FormatSchema(bool mayGrow)
{
    private readonly RecordShapes shapes = new();
    private readonly JsonObject definitions = new() { ["number"] = new JsonObject { ["type"] = "number" } };

    public static string Write(Type type)
    {
        var schema = new FormatSchema(type != typeof(Deal));
        var root = schema.Record(type, null);
        if (type == typeof(Deal))
        {
            root["properties"]!["version"] = new JsonObject
            {
                ["type"] = "integer",
                ["minimum"] = Format.Version,
                ["maximum"] = Format.Version,
            };
            root["properties"]!["$schema"] = new JsonObject { ["type"] = "string" };
        }

        (root["$schema"], root["definitions"]) = ("http://json-schema.org/draft-07/schema#", schema.definitions);
        return root.ToJsonString();
    }

    private static JsonObject Choice(IEnumerable<string> names) =>
        new() { ["enum"] = new JsonArray([.. names.Select(name => (JsonNode)name)]) };

    private static JsonObject AnyOf(IEnumerable<JsonObject> cases) =>
        cases.ToArray() is var all && all is [var only] ? only : new() { ["anyOf"] = new JsonArray(all) };

    private JsonObject Of(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
            return Choice(Enum.GetNames(type).Select(Text.Camel));
        if (Scalars.Handles(type) && type != typeof(double))
            return new()
            {
                ["type"] =
                    type == typeof(bool) ? "boolean"
                    : type.IsPrimitive ? "integer"
                    : "string",
            };

        JsonObject[] named =
            Format.Named(type) is [_, ..] values ? [Choice(values.Select(value => value.Name))]
            : type == typeof(Recovery) ? [Of(typeof(double))]
            : [];
        if (type.IsGenericType)
            return AnyOf([new() { ["type"] = "array", ["items"] = Of(type.GenericTypeArguments[0]) }, .. named]);

        var name = type == typeof(double) ? "number" : type.Name;
        if (definitions.TryAdd(name, null))
        {
            definitions[name] = AnyOf(
                Format.Tagged(type) is [_, ..] tags ? tags.Select(tag => Record(tag.Type, tag.Name))
                : Format.Keyed(type) is [_, ..] cases ? cases.Select(one => Record(one, null))
                : [Record(type, null)]
            );
        }

        return AnyOf([new() { ["$ref"] = $"#/definitions/{name}" }, .. named]);
    }

    private JsonObject Record(Type type, string? tag)
    {
        var (fields, properties) = (shapes[type].Fields, new JsonObject());
        JsonArray required =
        [
            .. fields
                .Where(field => field.Required && !Format.IsInline(field.Type))
                .Select(field => (JsonNode)field.Key),
        ];
        if (tag is not null)
        {
            properties["type"] = Choice([tag]);
            required.Add((JsonNode)"type");
        }

        foreach (
            var field in fields.SelectMany(field =>
                Format.IsInline(field.Type) ? Format.Keyed(field.Type).SelectMany(one => shapes[one].Fields) : [field]
            )
        )
            properties[field.Key] = Of(field.Type);
        return new()
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = required,
            ["additionalProperties"] = mayGrow,
        };
    }
}
