using System.Text.Json;
using LanguageExt.Common;

namespace PricingService;

/// <summary>Errors as the problem details of RFC 9457.</summary>
internal static class Problems
{
    public static IResult Of(int status, string detail) => Results.Problem(detail, statusCode: status);

    /// <summary>400 if the deal must be mended, and 422 if it is sound but has no answer, or is too much work.</summary>
    public static IResult Of(Error error)
    {
        var faults = error.Faults();
        return Results.Problem(
            faults[0].Message,
            statusCode: faults.All(fault => fault.Kind is FaultCode.NoAnswer or FaultCode.TooLarge) ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status400BadRequest,
            extensions: [new("faults", faults.Select(fault => new { kind = JsonNamingPolicy.CamelCase.ConvertName(fault.Kind.ToString()), fault.Path, fault.Found, fault.Allowed }))]);
    }
}
