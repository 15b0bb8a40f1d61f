using System.Text.Json.Nodes;
using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>The service's OpenAPI document describes what is sent and answered.</summary>
public class OpenApiTests(SharedService shared) : IClassFixture<SharedService>
{
    private const string DocumentRoute = "openapi/v1.json";

    private readonly RunningService service = shared.Service;

    [Fact]
    public async Task The_document_lists_the_routes_and_the_faults_of_a_problem()
    {
        var document = JsonNode.Parse(await service.Client.GetStringAsync(DocumentRoute));

        var routes = document["paths"].AsObject().Select(path => path.Key);
        Assert.Equal(["/calibrate", "/health", "/price", "/risk"], routes.Order());
        Assert.NotNull(document["components"]["schemas"]["Problem"]["properties"]["faults"]);
    }

    [Fact]
    public async Task Every_reference_names_a_schema_of_the_document()
    {
        var text = await service.Client.GetStringAsync(DocumentRoute);

        var schemas = JsonNode.Parse(text)["components"]["schemas"].AsObject();
        var afterEachPrefix = text.Split("\"#/components/schemas/")[1..];
        var referencedNames = afterEachPrefix.Select(rest => rest[..rest.IndexOf('"')]).ToArray();
        Assert.NotEmpty(referencedNames);
        Assert.Empty(referencedNames.Except(schemas.Select(schema => schema.Key)));
    }

    [Fact]
    public async Task Price_is_described_for_every_kind_of_result()
    {
        var deal = Example.Index with
        {
            Method = new MonteCarlo { Paths = 128 },
            Products = [new Tranche(0.5, 1), new CashflowCdo([new Note(90)]), new MortgageCdo()],
        };

        await AssertDescribed("price", deal);
    }

    [Fact]
    public Task Risk_is_described_for_every_measure() => AssertDescribed("risk", Example.Index, "?measures=all");

    [Fact]
    public Task Calibrate_is_described() => AssertDescribed("calibrate", Example.Index.QuotedAtPar());

    private async Task AssertDescribed(string route, Deal deal, string query = "")
    {
        var document = JsonNode.Parse(await service.Client.GetStringAsync(DocumentRoute));
        var checker = new SchemaChecker(document["components"]["schemas"].AsObject());
        var operation = document["paths"][$"/{route}"]["post"];
        var requestSchema = operation["requestBody"]["content"]["application/json"]["schema"];
        var replySchema = operation["responses"]["200"]["content"]["application/json"]["schema"];
        var request = DealJson.Write(deal).Ok();

        var reply = await service.Post(route + query, request);

        Assert.True(checker.Accepts(requestSchema, JsonNode.Parse(request)), "the request does not fit its schema");
        Assert.True(checker.Accepts(replySchema, reply.Json), "the reply does not fit its schema");
        Assert.False(checker.Accepts(requestSchema, reply.Json), "the request's schema accepts even the reply");
    }
}
