using System.Net;
using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>Each route of the sample service gives the library's answer.</summary>
public class ServiceRouteTests(SharedService shared) : IClassFixture<SharedService>
{
    private readonly RunningService service = shared.Service;

    [Fact]
    public async Task Price_gives_the_librarys_report()
    {
        var expected = DealJson.Write(Example.Index.Price().Ok()).Ok();

        var reply = await service.Post("price", Example.Index);

        Assert.Equal(new ServiceReply(HttpStatusCode.OK, "application/json", expected), reply);
    }

    [Fact]
    public async Task Risk_gives_the_librarys_report_even_after_a_byte_order_mark()
    {
        var expected = DealJson.Write(Example.Index.Risk().Ok()).Ok();
        var markedDeal = "\uFEFF" + DealJson.Write(Example.Index).Ok();

        var reply = await service.Post("risk", markedDeal);

        Assert.Equal(expected, reply.Body);
    }

    [Fact]
    public async Task Risk_takes_its_settings_from_the_query()
    {
        var settings = new RiskSettings
        {
            Measures = [Measure.Cs01, Measure.Tail],
            Confidence = 0.99,
            Years = 2,
        };
        var expected = DealJson.Write(Example.Index.Risk(settings).Ok()).Ok();

        var reply = await service.Post("risk?measures=cs01,tail&confidence=0.99&years=2", Example.Index);

        Assert.Equal(expected, reply.Body);
    }

    [Fact]
    public async Task Calibrate_recovers_the_correlation_behind_the_quotes()
    {
        var quotes = Example.Index.QuotedAtPar() with { Model = null };

        var reply = await service.Post("calibrate", quotes);

        Near.Equal(0.3, (double)reply.Json["results"][1]["baseCorrelation"], 1e-5);
    }
}
