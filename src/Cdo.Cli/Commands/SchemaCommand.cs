using System.CommandLine;
using System.Text.Json.Nodes;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo schema</c> prints the library's schema of deals, widened to the tool's units and sheets.</summary>
internal static class SchemaCommand
{
    private const string Description =
        "Print the JSON Schema of deal files, for completion in editors. Example: cdo schema > deal.schema.json";

    private const string NumberWithUnitSchema = """{ "type": ["number", "string"], "pattern": "(%|bp|bps)$" }""";

    private const string SheetSchema = """
        {
          "type": "object",
          "required": ["file"],
          "properties": {
            "file": { "type": "string" },
            "columns": { "type": "object", "additionalProperties": { "type": "string" } },
            "decimal": { "enum": [".", ","] }
          }
        }
        """;

    private static readonly string[] KeysThatTakeSheets = ["portfolio", "discount", "model"];

    public static Command Create(Terminal terminal)
    {
        var command = new Command("schema", Description);
        command.SetAction(_ => terminal.Output.WriteLine(CreateSchema()));
        return command;
    }

    private static string CreateSchema()
    {
        var schema = JsonNode.Parse(DealJson.Schema())!;
        schema["definitions"]!["number"] = JsonNode.Parse(NumberWithUnitSchema);

        var properties = schema["properties"]!;
        foreach (var key in KeysThatTakeSheets)
        {
            var inlineSchema = properties[key]!.DeepClone();
            properties[key] = new JsonObject { ["anyOf"] = new JsonArray(inlineSchema, JsonNode.Parse(SheetSchema)) };
        }

        return schema.ToJsonString(new() { WriteIndented = true });
    }
}
