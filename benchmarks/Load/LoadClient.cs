using System.Diagnostics;
using System.Net;
using System.Text;

namespace Cdo.Benchmarks;

/// <summary>One client of the service. It sends requests drawn at random, one at a time.</summary>
internal sealed class LoadClient(HttpClient http, LoadRequest[] requests, int seed)
{
    // An abandoned request is dropped between these times: some while they wait, and some while they are computed.
    private const int LeastPatienceMs = 5;
    private const int MostPatienceMs = 300;

    private readonly Random random = new(seed);

    public async Task<LoadAnswer> SendNext()
    {
        var request = requests[random.Next(requests.Length)];

        var clock = Stopwatch.StartNew();
        var patienceMs = request.IsAbandoned ? random.Next(LeastPatienceMs, MostPatienceMs) : Timeout.Infinite;
        using var leave = new CancellationTokenSource(patienceMs);
        using var message = CreateMessage(request);
        try
        {
            using var response = await http.SendAsync(message, leave.Token);
            var body = await response.Content.ReadAsStringAsync(leave.Token);
            var isRight = request.IsAnsweredBy(response.StatusCode, body);
            return new(request.Kind, isRight, clock.Elapsed.TotalMilliseconds);
        }
        catch (Exception error) when (error is OperationCanceledException or HttpRequestException)
        {
            // To get no answer is right only if the client left.
            return new(request.Kind, IsRight: leave.IsCancellationRequested, clock.Elapsed.TotalMilliseconds);
        }
    }

    private static HttpRequestMessage CreateMessage(LoadRequest request)
    {
        var message = new HttpRequestMessage(HttpMethod.Post, request.Route)
        {
            Content = new StringContent(request.Body, Encoding.UTF8, "application/json"),
        };

        // An oversized body asks first, or the service could close the connection before its refusal was read.
        message.Headers.ExpectContinue = request.Status == HttpStatusCode.RequestEntityTooLarge;
        return message;
    }
}
