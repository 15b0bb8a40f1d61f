using System.Net;

namespace Cdo.Benchmarks;

/// <summary>A request to the service, and the answer that it must get.</summary>
/// <param name="Kind">The row of the report that counts it.</param>
/// <param name="Route">Where it is posted.</param>
/// <param name="Body">What is posted.</param>
/// <param name="Status">The answer's. Null if the client is to leave before there is one.</param>
/// <param name="Expected">The whole body of a report, or some words of a problem.</param>
internal sealed record LoadRequest(string Kind, string Route, string Body, HttpStatusCode? Status, string Expected)
{
    public bool IsAbandoned => Status is null;

    public bool IsAnsweredBy(HttpStatusCode status, string body)
    {
        if (status != Status)
            return false;

        return status == HttpStatusCode.OK ? body == Expected : body.Contains(Expected, StringComparison.Ordinal);
    }
}
