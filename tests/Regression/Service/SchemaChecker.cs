using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>
/// Checks values against as much of JSON Schema as the service's OpenAPI document uses. It is strict: a key that the
/// schema does not list fails, and so does a schema that says nothing.
/// </summary>
/// <param name="NamedSchemas">The document's <c>components.schemas</c>, to which references point.</param>
internal sealed record SchemaChecker(JsonObject NamedSchemas)
{
    public bool Accepts(JsonNode schema, JsonNode value)
    {
        if (schema["$ref"] is { } reference)
        {
            var name = ((string)reference).Split('/')[^1];
            return Accepts(NamedSchemas[name], value);
        }

        if (schema["anyOf"] is JsonArray alternatives)
            return alternatives.Any(alternative => Accepts(alternative, value));

        return value switch
        {
            JsonObject members => AcceptsObject(schema, members),
            JsonArray items => AcceptsArray(schema, items),
            _ => AcceptsScalar(schema, value),
        };
    }

    private bool AcceptsObject(JsonNode schema, JsonObject members)
    {
        if (schema["properties"] is not { } properties)
            return false;

        var requiredKeys = schema["required"]?.AsArray() ?? [];
        if (!requiredKeys.All(key => members.ContainsKey((string)key)))
            return false;

        return members.All(member => properties[member.Key] is { } memberSchema && Accepts(memberSchema, member.Value));
    }

    private bool AcceptsArray(JsonNode schema, JsonArray items) =>
        schema["items"] is { } itemSchema && items.All(item => Accepts(itemSchema, item));

    private static bool AcceptsScalar(JsonNode schema, JsonNode value)
    {
        if (schema["enum"] is JsonArray choices)
            return choices.Any(choice => JsonNode.DeepEquals(choice, value));

        return (string)schema["type"] switch
        {
            "string" => value.IsString(),
            "boolean" => value.GetValueKind() is JsonValueKind.True or JsonValueKind.False,
            "number" or "integer" => value.IsNumber(),
            _ => false,
        };
    }
}
