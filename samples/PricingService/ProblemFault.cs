using System.Text.Json;

namespace PricingService;

/// <summary>One of the library's faults, with its kind in camel case.</summary>
internal sealed record ProblemFault(string Kind, string Path, string Found, string Allowed)
{
    public static ProblemFault FromFault(Fault fault)
    {
        var kind = JsonNamingPolicy.CamelCase.ConvertName(fault.Kind.ToString());
        return new(kind, fault.Path, fault.Found, fault.Allowed);
    }
}
