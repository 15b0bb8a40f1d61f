using System.Text.Json.Nodes;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>
/// Builds the format's JSON Schema, from the same shapes that the reader uses. It gives keys and types, not ranges.
/// </summary>
/// <param name="allowsOtherKeys">True for reports, to which later releases may add fields.</param>
internal sealed class SchemaBuilder(bool allowsOtherKeys)
{
    private const string Dialect = "http://json-schema.org/draft-07/schema#";

    /// <summary>The name of the one definition that every double refers to.</summary>
    private const string NumberDefinition = "number";

    private readonly RecordShapeCache shapes = new();

    /// <summary>The schema of each type met so far, by its name.</summary>
    private readonly JsonObject definitions = new() { [NumberDefinition] = DescribePrimitive("number") };

    public static string DescribeDeal()
    {
        var builder = new SchemaBuilder(allowsOtherKeys: false);
        var root = builder.DescribeRecord(typeof(Deal), tag: null);

        // A file has two keys that are not properties of the deal.
        var properties = root["properties"]!;
        properties[Format.VersionKey] = new JsonObject
        {
            ["type"] = "integer",
            ["minimum"] = Format.Version,
            ["maximum"] = Format.Version,
        };
        properties[Format.SchemaKey] = DescribePrimitive("string");
        return builder.CompleteDocument(root);
    }

    public static string DescribeReport(Type report)
    {
        var builder = new SchemaBuilder(allowsOtherKeys: true);
        var root = builder.DescribeRecord(report, tag: null);
        return builder.CompleteDocument(root);
    }

    private static JsonObject DescribePrimitive(string jsonType) => new() { ["type"] = jsonType };

    private static JsonObject DescribeChoice(IEnumerable<string> names) => new() { ["enum"] = ToJsonArray(names) };

    private static JsonObject DescribeAlternatives(JsonObject[] alternatives) =>
        alternatives.Length == 1 ? alternatives[0] : new JsonObject { ["anyOf"] = new JsonArray(alternatives) };

    private static JsonObject ReferToDefinition(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static JsonArray ToJsonArray(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject DescribeScalar(Type type)
    {
        if (type.IsEnum)
            return DescribeChoice(Format.ListEnumNames(type));

        if (type == typeof(double))
            return ReferToDefinition(NumberDefinition);

        if (type == typeof(bool))
            return DescribePrimitive("boolean");

        return DescribePrimitive(type.IsPrimitive ? "integer" : "string");
    }

    /// <summary>What may stand for a whole list or record: a name, or a recovery's bare rate. Null if none.</summary>
    private static JsonObject? DescribeShortForm(Type type)
    {
        if (Format.FindNamedValues(type) is { } namedValues)
            return DescribeChoice(namedValues.Select(value => value.Name));

        return type == typeof(Recovery) ? ReferToDefinition(NumberDefinition) : null;
    }

    private string CompleteDocument(JsonObject root)
    {
        root[Format.SchemaKey] = Dialect;
        root["definitions"] = definitions;
        return root.ToJsonString();
    }

    private JsonObject DescribeValue(Type declared)
    {
        var type = Format.StripNullable(declared);
        if (Format.IsScalar(type))
            return DescribeScalar(type);

        var fullForm = Format.FindItemType(type) is { } itemType ? DescribeList(itemType) : DefineAndRefer(type);
        return DescribeShortForm(type) is { } shortForm ? DescribeAlternatives([fullForm, shortForm]) : fullForm;
    }

    private JsonObject DescribeList(Type itemType) => new() { ["type"] = "array", ["items"] = DescribeValue(itemType) };

    /// <summary>A reference to a type's definition, which is made when the type is first met.</summary>
    private JsonObject DefineAndRefer(Type type)
    {
        // The name is taken before the fields are described, in case one of them leads back to this type.
        var isNew = definitions.TryAdd(type.Name, null);
        if (isNew)
            definitions[type.Name] = DescribeAlternatives(DescribeCases(type));
        return ReferToDefinition(type.Name);
    }

    private JsonObject[] DescribeCases(Type type)
    {
        if (Format.FindTaggedCases(type) is { } taggedCases)
            return Array.ConvertAll(taggedCases, taggedCase => DescribeRecord(taggedCase.Type, taggedCase.Name));

        var cases = Format.FindKeyedCases(type) ?? [type];
        return Array.ConvertAll(cases, record => DescribeRecord(record, tag: null));
    }

    private JsonObject DescribeRecord(Type type, string? tag)
    {
        // An inline field has no key of its own to require.
        var requiredFields = shapes[type].Fields.Where(field => field.IsRequired && !Format.IsInline(field.Type));
        var requiredKeys = requiredFields.Select(field => field.Key).ToList();
        var properties = new JsonObject();
        if (tag is not null)
        {
            properties[Format.TagKey] = DescribeChoice([tag]);
            requiredKeys.Add(Format.TagKey);
        }

        foreach (var field in shapes.ListFlattenedFields(type))
            properties[field.Key] = DescribeValue(field.Type);

        return new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = ToJsonArray(requiredKeys),
            ["additionalProperties"] = allowsOtherKeys,
        };
    }
}
