using System.Text.Json;
using LanguageExt.Common;
using Microsoft.AspNetCore.Mvc;

namespace PricingService;

/// <summary>One of the library's faults, with its kind in camel case.</summary>
internal sealed record ProblemFault(string Kind, string Path, string Found, string Allowed);

/// <summary>The problem details of RFC 9457, with every fault that the library found.</summary>
internal sealed class Problem : ProblemDetails
{
    public const string ContentType = "application/problem+json";

    public required IReadOnlyList<ProblemFault> Faults { get; init; }

    public static IResult Of(int status, string detail) => Results.Problem(detail, statusCode: status);

    /// <summary>400 if the deal must be mended, and 422 if it is sound but has no answer, or is too much work.</summary>
    public static IResult Of(Error error)
    {
        var faults = error.Faults();
        var (status, title) = faults.All(fault => fault.Kind is FaultKind.NoAnswer or FaultKind.TooLarge)
            ? (StatusCodes.Status422UnprocessableEntity, "Unprocessable Entity")
            : (StatusCodes.Status400BadRequest, "Bad Request");
        ProblemFault[] listed =
        [
            .. faults.Select(fault => new ProblemFault(
                JsonNamingPolicy.CamelCase.ConvertName(fault.Kind.ToString()),
                fault.Path,
                fault.Found,
                fault.Allowed
            )),
        ];
        return Results.Json(
            new Problem
            {
                Status = status,
                Title = title,
                Detail = faults[0].Message,
                Faults = listed,
            },
            contentType: ContentType,
            statusCode: status
        );
    }
}
