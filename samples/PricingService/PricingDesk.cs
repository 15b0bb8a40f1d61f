using System.Net.Mime;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Options;

namespace PricingService;

/// <summary>
/// Takes a request from its body to its answer, within the limits. The library reads no files, so a deal that names
/// one is refused.
/// </summary>
internal sealed class PricingDesk(IOptions<ServiceLimits> options, IHostApplicationLifetime lifetime) : IDisposable
{
    private const string RetryAfterSeconds = "1";

    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private readonly ServiceLimits limits = options.Value;

    /// <summary>A request takes a place before its body is read, which bounds memory.</summary>
    private readonly SemaphoreSlim places = new(options.Value.Workers + options.Value.Queue);

    /// <summary>It takes a worker only after its body is read, so that a slow sender holds none.</summary>
    private readonly SemaphoreSlim workers = new(options.Value.Workers);

    /// <summary>The report that <paramref name="compute"/> gives for the request's deal, or a problem.</summary>
    public async Task<IResult> Answer<TReport>(HttpContext http, Func<Deal, Execution, Fin<TReport>> compute)
        where TReport : Report
    {
        if (!http.Request.HasJsonContentType())
        {
            const string Advice = "Send the deal with Content-Type: application/json.";
            return Problem.FromStatus(StatusCodes.Status415UnsupportedMediaType, Advice);
        }

        var admitted = await places.WaitAsync(millisecondsTimeout: 0);
        if (!admitted)
        {
            http.Response.Headers.RetryAfter = RetryAfterSeconds;
            return Problem.FromStatus(StatusCodes.Status503ServiceUnavailable, "The queue is full.");
        }

        try
        {
            return await AnswerInTime(http, compute);
        }
        catch (BadHttpRequestException refusal)
        {
            // The server throws this while the body is read: if it is too long, for one.
            return Problem.FromStatus(refusal.StatusCode, refusal.Message);
        }
        catch (DecoderFallbackException)
        {
            return Problem.FromFaults(new Fault(FaultKind.Malformed, "", "bytes that are not UTF-8", "JSON in UTF-8"));
        }
        catch (IOException)
        {
            // The connection broke while the body was read.
            return Results.StatusCode(StatusCodes.Status499ClientClosedRequest);
        }
        catch (OperationCanceledException)
        {
            return ExplainCancellation(http);
        }
        finally
        {
            places.Release();
        }
    }

    public void Dispose()
    {
        places.Dispose();
        workers.Dispose();
    }

    /// <summary>Throws if the client leaves, the service stops or the time runs out.</summary>
    private async Task<IResult> AnswerInTime<TReport>(HttpContext http, Func<Deal, Execution, Fin<TReport>> compute)
        where TReport : Report
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            lifetime.ApplicationStopping
        );
        stop.CancelAfter(TimeSpan.FromSeconds(limits.TimeoutSeconds));

        var body = await ReadBody(http, stop.Token);
        var execution = new Execution { Cancellation = stop.Token, WorkBudget = limits.WorkBudget };
        var outcome = await ComputeOnWorker(body, compute, execution);

        // The library returns a cancellation as a fault, but it is no fault of the deal's.
        stop.Token.ThrowIfCancellationRequested();
        return outcome.Match(json => Results.Text(json, MediaTypeNames.Application.Json), Problem.FromFaults);
    }

    private async Task<string> ReadBody(HttpContext http, CancellationToken cancellation)
    {
        var bodySize = http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
        bodySize.MaxRequestBodySize = limits.BodyBytes;

        using var reader = new StreamReader(
            http.Request.Body,
            StrictUtf8,
            detectEncodingFromByteOrderMarks: false,
            leaveOpen: true
        );
        return await reader.ReadToEndAsync(cancellation);
    }

    /// <summary>Waits for a worker, and then takes the deal's JSON to the report's.</summary>
    private async Task<Fin<string>> ComputeOnWorker<TReport>(
        string body,
        Func<Deal, Execution, Fin<TReport>> compute,
        Execution execution
    )
        where TReport : Report
    {
        await workers.WaitAsync(execution.Cancellation);
        try
        {
            return from deal in DealJson.Parse(body, execution)
                from report in compute(deal, execution)
                from json in DealJson.Write(report, execution)
                select json;
        }
        finally
        {
            workers.Release();
        }
    }

    private IResult ExplainCancellation(HttpContext http)
    {
        if (http.RequestAborted.IsCancellationRequested)
            return Results.StatusCode(StatusCodes.Status499ClientClosedRequest);

        if (lifetime.ApplicationStopping.IsCancellationRequested)
            return Problem.FromStatus(StatusCodes.Status503ServiceUnavailable, "The service is stopping.");

        var detail = $"There was no answer within {limits.TimeoutSeconds} seconds.";
        return Problem.FromStatus(StatusCodes.Status504GatewayTimeout, detail);
    }
}
