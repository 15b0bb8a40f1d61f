using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Options;

namespace PricingService;

/// <summary>Takes a request from its body to its answer, within the limits. The library reads no files, so a deal that names one is refused.</summary>
internal sealed class PricingDesk(IOptions<ServiceLimits> options, IHostApplicationLifetime lifetime) : IDisposable
{
    private static readonly UTF8Encoding Strict = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private readonly ServiceLimits limits = options.Value;

    /// <summary>A place is taken before the body is read, which bounds memory. A worker is taken after, so that a slow sender holds none.</summary>
    private readonly SemaphoreSlim places = new(options.Value.Workers + options.Value.Queue);
    private readonly SemaphoreSlim workers = new(options.Value.Workers);

    public async Task<IResult> Answer<TReport>(HttpContext http, Func<Deal, Execution, Fin<TReport>> compute)
        where TReport : Report
    {
        if (!http.Request.HasJsonContentType())
            return Problem.Of(
                StatusCodes.Status415UnsupportedMediaType,
                "Send the deal with Content-Type: application/json."
            );
        if (!await places.WaitAsync(0))
        {
            http.Response.Headers.RetryAfter = "1";
            return Problem.Of(StatusCodes.Status503ServiceUnavailable, "The queue is full.");
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            lifetime.ApplicationStopping
        );
        stop.CancelAfter(TimeSpan.FromSeconds(limits.TimeoutSeconds));
        try
        {
            var outcome = await Compute(
                await Body(http, stop.Token),
                compute,
                new() { Cancellation = stop.Token, WorkBudget = limits.WorkBudget }
            );
            stop.Token.ThrowIfCancellationRequested();
            return outcome.Match(json => Results.Text(json, "application/json"), Problem.Of);
        }
        catch (BadHttpRequestException refusal)
        {
            return Problem.Of(refusal.StatusCode, refusal.Message);
        }
        catch (DecoderFallbackException)
        {
            return Problem.Of(new Fault(FaultKind.Malformed, "", "bytes that are not UTF-8", "JSON in UTF-8"));
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            return error is IOException || http.RequestAborted.IsCancellationRequested
                    ? Results.StatusCode(StatusCodes.Status499ClientClosedRequest)
                : lifetime.ApplicationStopping.IsCancellationRequested
                    ? Problem.Of(StatusCodes.Status503ServiceUnavailable, "The service is stopping.")
                : Problem.Of(
                    StatusCodes.Status504GatewayTimeout,
                    $"There was no answer within {limits.TimeoutSeconds} seconds."
                );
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

    private async Task<string> Body(HttpContext http, CancellationToken cancellation)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limits.BodyBytes;
        using var reader = new StreamReader(
            http.Request.Body,
            Strict,
            detectEncodingFromByteOrderMarks: false,
            leaveOpen: true
        );
        return await reader.ReadToEndAsync(cancellation);
    }

    private async Task<Fin<string>> Compute<TReport>(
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
}
