using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.Testing;
using PricingService;

namespace Cdo.Regression;

/// <summary>The sample service, on its real server and a loopback port.</summary>
public sealed class ServiceTests
{
    /// <summary>A quarter of an hour of work, which only cancellation can end within a test.</summary>
    private static readonly string Endless = Json(
        Example.Index with
        {
            Method = new MonteCarlo { Paths = 2_000_000_000 },
        }
    );

    [Fact]
    public async Task Each_route_gives_the_librarys_answer()
    {
        using var service = new Service();
        var quotes = Example.Index.Quoted() with { Model = null };
        Assert.Equal(
            (HttpStatusCode.OK, "application/json", DealJson.Write(Example.Index.Price().Ok()).Ok()),
            await service.Post("price", Json(Example.Index))
        );
        Assert.Equal(
            DealJson.Write(Example.Index.Risk().Ok()).Ok(),
            (await service.Post("risk", "\uFEFF" + Json(Example.Index))).Body
        );
        Assert.Equal(
            DealJson
                .Write(
                    Example
                        .Index.Risk(
                            new()
                            {
                                Measures = [Measure.Cs01, Measure.Tail],
                                Confidence = 0.99,
                                Years = 2,
                            }
                        )
                        .Ok()
                )
                .Ok(),
            (await service.Post("risk?measures=cs01,tail&confidence=0.99&years=2", Json(Example.Index))).Body
        );
        Near.Equal(
            0.3,
            (double)
                JsonNode.Parse((await service.Post("calibrate", Json(quotes))).Body)["results"][1]["baseCorrelation"],
            1e-5
        );
    }

    [Fact]
    public async Task Errors_are_problem_details()
    {
        using var service = new Service("BodyBytes=20000");
        var good = BadInputTests.Good;
        (string Route, string Body, int Status, string Cause)[] cases =
        [
            ("price", "", 400, "no text"),
            ("price", good[..50], 400, "line 2"),
            ("price", good.Replace("0.3 ", "1.5 ", StringComparison.Ordinal), 400, "model.correlation: found 1.5"),
            (
                "price",
                good.Replace(
                    "\"hazard\": 0.02",
                    "\"spreads\": [{\"tenor\": \"1Y\", \"spreadBp\": 900}, {\"tenor\": \"2Y\", \"spreadBp\": 10}]",
                    StringComparison.Ordinal
                ),
                422,
                "negative hazard"
            ),
            ("price", Endless, 422, "workBudget"),
            ("price", good + new string(' ', 20_000), 413, "20000 bytes"),
            ("risk?measures=vega", good, 400, "hazardDeltas"),
            ("risk?confidence=0,9", good, 400, "a number"),
            ("risk?confidence=NaN", good, 400, "confidence"),
            ("risk?horizon=2", good, 400, "unknown key"),
            ("prize", good, 404, ""),
        ];
        foreach (var (route, body, status, cause) in cases)
        {
            var answer = await service.Post(route, body);
            Assert.Equal((status, "application/problem+json"), ((int)answer.Status, answer.Type));
            Assert.Contains(cause, (string)JsonNode.Parse(answer.Body)["detail"] ?? "", StringComparison.Ordinal);
        }

        var faults = JsonNode
            .Parse(
                (
                    await service.Post(
                        "price",
                        good.Replace("0.3 ", "1.5 ", StringComparison.Ordinal)
                            .Replace("years", "yaers", StringComparison.Ordinal)
                    )
                ).Body
            )["faults"]
            .AsArray();
        Assert.Equal(
            ["unrecognised schedule.yaers", "outOfRange model.correlation"],
            faults.Select(fault => $"{fault["kind"]} {fault["path"]}")
        );
        Assert.Equal(
            HttpStatusCode.UnsupportedMediaType,
            (await service.Client.PostAsync("price", new StringContent(good))).StatusCode
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (
                await service.Client.PostAsync(
                    "price",
                    new StringContent("{\"é\": 1}", Encoding.Latin1, "application/json")
                )
            ).StatusCode
        );
    }

    [Fact]
    public async Task A_file_named_in_a_request_is_not_read()
    {
        using var service = new Service();
        using var scratch = new ScratchFolder();
        var deal = JsonNode.Parse(BadInputTests.Good);
        deal["portfolio"] = new JsonObject { ["file"] = scratch.WriteFile("names.csv", "Name,Spread\nsecret,100") };
        Assert.Equal(0, CdoTool.RunOn(deal.ToJsonString(), "price", "-").ExitCode);

        var answer = await service.Post("price", deal.ToJsonString());
        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
        Assert.Contains(JsonNode.Parse(answer.Body)["faults"].AsArray(), fault =>
            (string)fault["path"] == "portfolio.file" && (string)fault["kind"] == "unrecognised"
        );
    }

    [Fact]
    public async Task A_full_queue_turns_requests_away_and_a_client_that_leaves_frees_its_worker()
    {
        using var service = new Service("Workers=1", "Queue=1", "WorkBudget=1e16", "TimeoutSeconds=86400");
        using var leave = new CancellationTokenSource();

        // One is computed, one waits, and the third is refused.
        var requests = Enumerable.Range(0, 3).Select(_ => service.Post("price", Endless, leave.Token)).ToArray();
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await await Task.WhenAny(requests)).Status);
        Assert.Equal("ok", await service.Client.GetStringAsync("health"));

        await leave.CancelAsync();
        var status = HttpStatusCode.ServiceUnavailable;
        for (var tries = 0; tries < 600 && status == HttpStatusCode.ServiceUnavailable; tries++, await Task.Delay(50))
            status = (await service.Post("price", BadInputTests.Good)).Status;
        Assert.Equal(HttpStatusCode.OK, status);
    }

    [Fact]
    public async Task A_request_that_runs_too_long_is_stopped()
    {
        using var service = new Service("WorkBudget=1e16", "TimeoutSeconds=0.2");
        Assert.Equal(HttpStatusCode.GatewayTimeout, (await service.Post("price", Endless)).Status);
    }

    [Fact]
    public async Task The_OpenApi_document_describes_what_is_sent_and_answered()
    {
        using var service = new Service();
        var text = await service.Client.GetStringAsync("openapi/v1.json");
        var document = JsonNode.Parse(text);
        var schemas = document["components"]["schemas"].AsObject();
        Assert.Equal(
            ["/calibrate", "/health", "/price", "/risk"],
            document["paths"].AsObject().Select(path => path.Key).Order()
        );
        Assert.All(text.Split("\"#/components/schemas/")[1..], reference =>
            Assert.True(schemas.ContainsKey(reference[..reference.IndexOf('"', StringComparison.Ordinal)]))
        );

        Assert.NotNull(schemas["Problem"]["properties"]["faults"]);

        bool Fits(JsonNode schema, JsonNode value) =>
            schema["$ref"] is { } reference ? Fits(schemas[((string)reference).Split('/')[^1]], value)
            : schema["anyOf"] is JsonArray cases ? cases.Any(one => Fits(one, value))
            : value is JsonObject members
                ? schema["properties"] is { } known
                    && members.All(member => known[member.Key] is { } part && Fits(part, member.Value))
                    && (schema["required"]?.AsArray() ?? []).All(key => members.ContainsKey((string)key))
            : value is JsonArray items ? schema["items"] is { } each && items.All(item => Fits(each, item))
            : schema["enum"] is JsonArray choices ? choices.Any(choice => JsonNode.DeepEquals(choice, value))
            : (string)schema["type"] switch
            {
                "string" => value.GetValueKind() == JsonValueKind.String,
                "boolean" => value.GetValueKind() is JsonValueKind.True or JsonValueKind.False,
                "number" or "integer" => value.GetValueKind() == JsonValueKind.Number,
                _ => false,
            };

        var mixed = Example.Index with
        {
            Method = new MonteCarlo { Paths = 128 },
            Products = [new Tranche(0.5, 1), new CashflowCdo([new(90)]), new MortgageCdo()],
        };
        foreach (
            var (route, deal) in new[]
            {
                ("price", mixed),
                ("risk", Example.Index),
                ("calibrate", Example.Index.Quoted()),
            }
        )
        {
            var operation = document["paths"][$"/{route}"]["post"];
            var (sent, answered) = (
                operation["requestBody"]["content"]["application/json"]["schema"],
                operation["responses"]["200"]["content"]["application/json"]["schema"]
            );
            var answer = JsonNode.Parse(
                (await service.Post(route == "risk" ? "risk?measures=all" : route, Json(deal))).Body
            );
            Assert.Equal(
                (true, true, false),
                (Fits(sent, JsonNode.Parse(Json(deal))), Fits(answered, answer), Fits(sent, answer))
            );
        }
    }

    private static string Json(Deal deal) => DealJson.Write(deal).Ok();

    private sealed class Service : WebApplicationFactory<ServiceLimits>
    {
        private readonly string[] limits;

        public Service(params string[] limits)
        {
            this.limits = limits;
            UseKestrel(server => server.Listen(IPAddress.Loopback, 0));
            Client = CreateClient();
        }

        public HttpClient Client { get; }

        public async Task<(HttpStatusCode Status, string Type, string Body)> Post(
            string route,
            string body,
            CancellationToken cancellation = default
        )
        {
            using var response = await Client.PostAsync(
                route,
                new StringContent(body, Encoding.UTF8, "application/json"),
                cancellation
            );
            return (
                response.StatusCode,
                response.Content.Headers.ContentType?.MediaType,
                await response.Content.ReadAsStringAsync(cancellation)
            );
        }

        protected override void ConfigureWebHost(Microsoft.AspNetCore.Hosting.IWebHostBuilder builder)
        {
            builder
                .UseSetting("Logging:LogLevel:Default", "Error")
                .UseSetting("Logging:LogLevel:Microsoft.AspNetCore", "Error");
            foreach (var limit in limits.Select(limit => limit.Split('=')))
                builder.UseSetting($"Limits:{limit[0]}", limit[1]);
        }
    }
}
