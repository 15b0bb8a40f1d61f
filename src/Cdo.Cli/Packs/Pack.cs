using System.Text.Json;
using System.Text.Json.Serialization;
using LanguageExt.Common;

namespace Cdo.Cli.Packs;

/// <summary>Deals with the figures that a command should give for them. docs/tool.md describes the file.</summary>
internal sealed record Pack(Case[] Cases, string? Source = null, JsonElement? Notes = null)
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    /// <summary>The pack in a JSON text, or the first fault of its form, or every fault of its cases.</summary>
    public static Fin<Pack> Parse(string text)
    {
        try
        {
            return Validate(JsonSerializer.Deserialize<Pack>(text, Options));
        }
        catch (JsonException exception)
        {
            return DescribeMalformed(exception);
        }
    }

    private static Fin<Pack> Validate(Pack? pack)
    {
        if (pack is null || pack.Cases is [])
            return new Fault(FaultKind.Missing, "cases", "no case", "at least one");

        Error[] faults = [.. pack.Cases.SelectMany(FindFaults)];
        return faults is [] ? pack : Error.Many(faults);
    }

    /// <summary>The serializer refuses a null for a property, but lets one into a list.</summary>
    private static IEnumerable<Fault> FindFaults(Case? testCase, int index)
    {
        var path = $"cases[{index}]";
        return testCase is null ? [new Fault(FaultKind.Missing, path, "null", "a case")] : testCase.FindFaults(path);
    }

    /// <summary>The serializer's message, without its own account of the place or the namespace of our types.</summary>
    private static Fault DescribeMalformed(JsonException exception)
    {
        var message = exception.Message.Split(" Path:")[0];
        var cause = message.Replace($"{typeof(Pack).Namespace}.", "", StringComparison.Ordinal).TrimEnd('.');
        var path = exception.Path?.TrimStart('$', '.') ?? "";
        var line = exception.LineNumber + 1;
        return new Fault(FaultKind.Malformed, path, $"an error at line {line} ({cause})", "a case pack");
    }
}
