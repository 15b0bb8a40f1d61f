using LanguageExt.Common;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace PricingService;

/// <summary>The problem details of RFC 9457, with every fault that the library found.</summary>
internal sealed class Problem : ProblemDetails
{
    public const string ContentType = "application/problem+json";

    public required IReadOnlyList<ProblemFault> Faults { get; init; }

    /// <summary>The answer when the trouble is not with the deal, so that there are no faults to list.</summary>
    public static IResult FromStatus(int status, string detail) => Results.Problem(detail, statusCode: status);

    /// <summary>
    /// 400 if the deal must be mended, and 422 if it is sound but has no answer, or is too much work.
    /// </summary>
    public static IResult FromFaults(Error error)
    {
        var faults = error.Faults();
        var dealIsSound = faults.All(fault => fault.Kind is FaultKind.NoAnswer or FaultKind.TooLarge);
        var status = dealIsSound ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status400BadRequest;
        var problem = new Problem
        {
            Status = status,
            Title = ReasonPhrases.GetReasonPhrase(status),
            Detail = faults[0].Message,
            Faults = [.. faults.Select(ProblemFault.FromFault)],
        };
        return Results.Json(problem, contentType: ContentType, statusCode: status);
    }
}
