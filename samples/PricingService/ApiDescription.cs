using System.Net.Mime;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace PricingService;

/// <summary>
/// The OpenAPI document. Its schemas are the library's own, since the library reads and writes the JSON.
/// </summary>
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

    /// <summary>Describes a route that takes a deal, and answers with a report or a problem.</summary>
    public static void Describe<TReport>(this RouteHandlerBuilder route, string name, string summary)
        where TReport : Report
    {
        // Only these two list the library's faults.
        route.Produces<Problem>(StatusCodes.Status400BadRequest, Problem.ContentType);
        route.Produces<Problem>(StatusCodes.Status422UnprocessableEntity, Problem.ContentType);

        route.ProducesProblem(StatusCodes.Status413PayloadTooLarge);
        route.ProducesProblem(StatusCodes.Status415UnsupportedMediaType);
        route.ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        route.ProducesProblem(StatusCodes.Status504GatewayTimeout);

        route.WithName(name).WithSummary(summary);
        route.AddOpenApiOperationTransformer(
            (operation, context, _) =>
            {
                DescribeBodies<TReport>(operation, context.Document!);
                return Task.CompletedTask;
            }
        );
    }

    private static void DescribeBodies<TReport>(OpenApiOperation operation, OpenApiDocument document)
        where TReport : Report
    {
        var dealSchema = ImportSchema(document, nameof(Deal), DealJson.Schema());
        operation.RequestBody = new OpenApiRequestBody { Required = true, Content = AsJsonContent(dealSchema) };

        var reportSchema = ImportSchema(document, typeof(TReport).Name, DealJson.Schema<TReport>());
        var success = new OpenApiResponse { Description = "The report", Content = AsJsonContent(reportSchema) };
        operation.Responses!["200"] = success;
    }

    /// <summary>Puts a JSON schema and its definitions among the document's components, and refers to it.</summary>
    private static OpenApiSchemaReference ImportSchema(OpenApiDocument document, string name, string schemaJson)
    {
        var redirected = schemaJson.Replace("#/definitions/", "#/components/schemas/", StringComparison.Ordinal);
        var schema = JsonNode.Parse(redirected)!.AsObject();
        var definitions = schema["definitions"]!.AsObject();
        schema.Remove("$schema");
        schema.Remove("definitions");

        foreach (var (definedName, definition) in definitions)
            AddSchemaComponent(document, definedName, definition!);

        AddSchemaComponent(document, name, schema);
        return new OpenApiSchemaReference(name, document);
    }

    private static void AddSchemaComponent(OpenApiDocument document, string name, JsonNode schema)
    {
        var json = schema.ToJsonString();
        var component = OpenApiModelFactory.Parse<OpenApiSchema>(
            json,
            OpenApiSpecVersion.OpenApi3_1,
            document,
            out _,
            format: "json"
        );
        document.AddComponent<IOpenApiSchema>(name, component!);
    }

    private static Dictionary<string, OpenApiMediaType> AsJsonContent(IOpenApiSchema schema) =>
        new() { [MediaTypeNames.Application.Json] = new OpenApiMediaType { Schema = schema } };
}
