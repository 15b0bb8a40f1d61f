using System.CommandLine;
using System.Text.Json.Nodes;

namespace Cdo.Cli.Commands;

internal static class SchemaCommand
{
    private const string Sheet = """
        { "type": "object", "required": ["file"], "properties": {
          "file": { "type": "string" }, "columns": { "type": "object", "additionalProperties": { "type": "string" } }, "decimal": { "enum": [".", ","] } } }
        """;

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "schema",
            "Print the JSON Schema of deal files, for completion in editors. Example: cdo schema > deal.schema.json"
        );
        command.SetAction(_ =>
        {
            // The tool also takes units and sheets.
            var schema = JsonNode.Parse(DealJson.Schema())!;
            schema["definitions"]!["number"] = JsonNode.Parse(
                """{ "type": ["number", "string"], "pattern": "(%|bp|bps)$" }"""
            );
            foreach (var key in (string[])["portfolio", "discount", "model"])
                schema["properties"]![key] = new JsonObject
                {
                    ["anyOf"] = new JsonArray(schema["properties"]![key]!.DeepClone(), JsonNode.Parse(Sheet)),
                };
            terminal.Output.WriteLine(schema.ToJsonString(new() { WriteIndented = true }));
        });
        return command;
    }
}
