using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>The service answers a bad request with problem details, whose status says what kind it is.</summary>
public class ServiceErrorTests(SharedService shared) : IClassFixture<SharedService>
{
    private static readonly string CorrelationAboveOne = SmallDeal.Json.Edit("0.3 ", "1.5 ");

    private readonly RunningService service = shared.Service;

    [Fact]
    public async Task A_bad_deal_is_a_bad_request()
    {
        var empty = await service.Post("price", "");
        var truncated = await service.Post("price", SmallDeal.Json[..50]);
        var outOfRange = await service.Post("price", CorrelationAboveOne);

        AssertProblem(empty, HttpStatusCode.BadRequest, "no text");
        AssertProblem(truncated, HttpStatusCode.BadRequest, "line 2");
        AssertProblem(outOfRange, HttpStatusCode.BadRequest, "model.correlation: found 1.5");
    }

    [Theory]
    [InlineData("risk?measures=vega", "hazardDeltas")]
    [InlineData("risk?confidence=0,9", "a number")]
    [InlineData("risk?confidence=NaN", "confidence")]
    [InlineData("risk?horizon=2", "unknown key")]
    public async Task A_bad_query_is_a_bad_request(string route, string cause)
    {
        var reply = await service.Post(route, SmallDeal.Json);

        AssertProblem(reply, HttpStatusCode.BadRequest, cause);
    }

    [Fact]
    public async Task A_valid_deal_with_no_answer_is_unprocessable()
    {
        const string InvertedSpreads = """
            "spreads": [{"tenor": "1Y", "spreadBp": 900}, {"tenor": "2Y", "spreadBp": 10}]
            """;

        var reply = await service.Post("price", SmallDeal.Json.Edit("\"hazard\": 0.02", InvertedSpreads));

        AssertProblem(reply, HttpStatusCode.UnprocessableEntity, "negative hazard");
    }

    [Fact]
    public async Task A_deal_over_the_work_budget_is_unprocessable()
    {
        var reply = await service.Post("price", RunningService.EndlessDeal);

        AssertProblem(reply, HttpStatusCode.UnprocessableEntity, "workBudget");
    }

    [Fact]
    public async Task A_body_over_the_limit_is_too_large()
    {
        var padded = SmallDeal.Json + new string(' ', SharedService.BodyBytes);

        var reply = await service.Post("price", padded);

        AssertProblem(reply, HttpStatusCode.RequestEntityTooLarge, $"{SharedService.BodyBytes} bytes");
    }

    [Fact]
    public async Task An_unknown_route_is_not_found()
    {
        var reply = await service.Post("prize", SmallDeal.Json);

        AssertProblem(reply, HttpStatusCode.NotFound, cause: "");
    }

    [Fact]
    public async Task A_problem_lists_every_fault_with_its_kind_and_path()
    {
        var reply = await service.Post("price", CorrelationAboveOne.Edit("years", "yaers"));

        Assert.Equal(["unrecognised schedule.yaers", "outOfRange model.correlation"], ListFaults(reply));
    }

    [Fact]
    public async Task A_body_must_be_json_in_utf8()
    {
        using var plainText = new StringContent(SmallDeal.Json);
        using var latin1 = new StringContent("""{"é": 1}""", Encoding.Latin1, "application/json");

        using var plainTextResponse = await service.Client.PostAsync("price", plainText);
        using var latin1Response = await service.Client.PostAsync("price", latin1);

        Assert.Equal(HttpStatusCode.UnsupportedMediaType, plainTextResponse.StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, latin1Response.StatusCode);
    }

    [Fact]
    public async Task A_file_named_in_a_request_is_not_read()
    {
        using var scratch = new ScratchFolder();
        var deal = JsonNode.Parse(SmallDeal.Json);
        deal["portfolio"] = new JsonObject { ["file"] = scratch.WriteFile("names.csv", "Name,Spread\nsecret,100") };

        var toolRun = CdoTool.RunOn(deal.ToJsonString(), "price", "-");
        var reply = await service.Post("price", deal.ToJsonString());

        // The tool prices it, so nothing else is wrong with the deal.
        Assert.Equal(ExitStatus.Success, toolRun.ExitCode);
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains("unrecognised portfolio.file", ListFaults(reply));
    }

    private static string[] ListFaults(ServiceReply reply) =>
        [.. reply.Json["faults"].AsArray().Select(fault => $"{fault["kind"]} {fault["path"]}")];

    private static void AssertProblem(ServiceReply reply, HttpStatusCode status, string cause)
    {
        Assert.Equal(status, reply.Status);
        Assert.Equal("application/problem+json", reply.MediaType);
        Assert.Contains(cause, (string)reply.Json["detail"] ?? "");
    }
}
