using System.Net;
using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using PricingService;

namespace Cdo.Regression;

/// <summary>The sample service, on its real server and a free loopback port.</summary>
internal sealed class RunningService : WebApplicationFactory<ServiceLimits>
{
    private readonly (string Name, string Value)[] limits;

    /// <summary>Starts the service, with these of its <see cref="ServiceLimits"/> changed.</summary>
    public RunningService(params (string Name, string Value)[] limits)
    {
        this.limits = limits;
        UseKestrel(server => server.Listen(IPAddress.Loopback, port: 0));
        Client = CreateClient();
    }

    /// <summary>A quarter of an hour of work, which only a refusal or cancellation can end within a test.</summary>
    public static Deal EndlessDeal => Example.Index with { Method = new MonteCarlo { Paths = 2_000_000_000 } };

    public HttpClient Client { get; }

    public Task<ServiceReply> Post(string route, Deal deal, CancellationToken cancellation = default) =>
        Post(route, DealJson.Write(deal).Ok(), cancellation);

    public async Task<ServiceReply> Post(string route, string body, CancellationToken cancellation = default)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using var response = await Client.PostAsync(route, content, cancellation);
        var replyBody = await response.Content.ReadAsStringAsync(cancellation);
        return new ServiceReply(response.StatusCode, response.Content.Headers.ContentType?.MediaType, replyBody);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.UseSetting("Logging:LogLevel:Default", "Error");
        builder.UseSetting("Logging:LogLevel:Microsoft.AspNetCore", "Error");
        foreach (var (name, value) in limits)
            builder.UseSetting($"Limits:{name}", value);
    }
}
