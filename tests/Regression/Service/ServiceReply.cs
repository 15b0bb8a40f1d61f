using System.Net;
using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>What the service answered to one request.</summary>
internal sealed record ServiceReply(HttpStatusCode Status, string MediaType, string Body)
{
    public JsonNode Json => JsonNode.Parse(Body);
}
