using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace PricingService;

/// <summary>The OpenAPI document. Its schemas are the library's own, since the library reads and writes the JSON.</summary>
internal static class ApiDescription
{
    public static void Configure(OpenApiOptions options) =>
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new() { Title = "CDO pricing service", Version = "1" };
                return Task.CompletedTask;
            }
        );

    public static void Describe<TReport>(this RouteHandlerBuilder route, string name, string summary)
        where TReport : Report
    {
        route.Produces<Problem>(400, Problem.ContentType).Produces<Problem>(422, Problem.ContentType);
        foreach (var status in (int[])[413, 415, 503, 504])
            route.ProducesProblem(status);
        route
            .WithName(name)
            .WithSummary(summary)
            .AddOpenApiOperationTransformer(
                (operation, context, _) =>
                {
                    operation.RequestBody = new OpenApiRequestBody
                    {
                        Required = true,
                        Content = Content(context.Document!, nameof(Deal), DealJson.Schema()),
                    };
                    operation.Responses!["200"] = new OpenApiResponse
                    {
                        Description = "The report",
                        Content = Content(context.Document!, typeof(TReport).Name, DealJson.Schema<TReport>()),
                    };
                    return Task.CompletedTask;
                }
            );
    }

    /// <summary>Moves a schema and its definitions among the document's components, and refers to it.</summary>
    private static Dictionary<string, OpenApiMediaType> Content(OpenApiDocument document, string name, string schema)
    {
        var root = JsonNode
            .Parse(schema.Replace("#/definitions/", "#/components/schemas/", StringComparison.Ordinal))!
            .AsObject();
        root.Remove("$schema");
        root.Remove("definitions", out var definitions);
        foreach (var (key, part) in definitions!.AsObject().Append(KeyValuePair.Create<string, JsonNode?>(name, root)))
            document.AddComponent<IOpenApiSchema>(
                key,
                OpenApiModelFactory.Parse<OpenApiSchema>(
                    part!.ToJsonString(),
                    OpenApiSpecVersion.OpenApi3_1,
                    document,
                    out _,
                    "json"
                )!
            );
        return new() { ["application/json"] = new() { Schema = new OpenApiSchemaReference(name, document) } };
    }
}
