using System.Net;

namespace Cdo.Regression;

/// <summary>The service under more work than it can do.</summary>
public class ServiceLoadTests
{
    /// <summary>The largest budget, so that an endless deal is started and not refused.</summary>
    private static readonly (string, string) NoWorkLimit = ("WorkBudget", "1e16");

    [Fact]
    public async Task A_full_queue_turns_requests_away_and_a_client_that_leaves_frees_its_worker()
    {
        using var service = new RunningService(
            ("Workers", "1"),
            ("Queue", "1"),
            NoWorkLimit,
            ("TimeoutSeconds", "86400")
        );
        using var clientsLeave = new CancellationTokenSource();
        Task<ServiceReply> PostEndlessDeal() => service.Post("price", RunningService.EndlessDeal, clientsLeave.Token);

        // One is computed, one waits, and the third is refused.
        var firstToFinish = await Task.WhenAny(PostEndlessDeal(), PostEndlessDeal(), PostEndlessDeal());
        var refusal = await firstToFinish;

        Assert.Equal(HttpStatusCode.ServiceUnavailable, refusal.Status);
        Assert.Equal("ok", await service.Client.GetStringAsync("health"));

        await clientsLeave.CancelAsync();

        Assert.Equal(HttpStatusCode.OK, await PriceOnceAvailable(service));
    }

    [Fact]
    public async Task A_request_that_runs_too_long_is_stopped()
    {
        using var service = new RunningService(NoWorkLimit, ("TimeoutSeconds", "0.2"));

        var reply = await service.Post("price", RunningService.EndlessDeal);

        Assert.Equal(HttpStatusCode.GatewayTimeout, reply.Status);
    }

    /// <summary>The server takes a moment to see that a client has left, so this tries for half a minute.</summary>
    private static async Task<HttpStatusCode> PriceOnceAvailable(RunningService service)
    {
        const int MostAttempts = 600;
        var pause = TimeSpan.FromMilliseconds(50);
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var reply = await service.Post("price", SmallDeal.Json);
            if (reply.Status != HttpStatusCode.ServiceUnavailable)
                return reply.Status;

            await Task.Delay(pause);
        }

        return HttpStatusCode.ServiceUnavailable;
    }
}
