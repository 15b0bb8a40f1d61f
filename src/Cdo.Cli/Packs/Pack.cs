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

    public static Fin<Pack> Parse(string text)
    {
        try
        {
            var pack = JsonSerializer.Deserialize<Pack>(text, Options);
            Error[] faults = pack?.Cases is [_, ..] cases
                ?
                [
                    .. cases.SelectMany(
                        (item, i) =>
                            item?.Faults($"cases[{i}]")
                            ?? [new Fault(FaultKind.Missing, $"cases[{i}]", "null", "a case")]
                    ),
                ]
                : [new Fault(FaultKind.Missing, "cases", "no case", "at least one")];
            return faults is [] ? pack! : Error.Many(faults);
        }
        catch (JsonException error)
        {
            var cause = error
                .Message.Split(" Path:")[0]
                .Replace($"{typeof(Pack).Namespace}.", "", StringComparison.Ordinal)
                .TrimEnd('.');
            return new Fault(
                FaultKind.Malformed,
                error.Path?.TrimStart('$', '.') ?? "",
                $"an error at line {error.LineNumber + 1} ({cause})",
                "a case pack"
            );
        }
    }
}

/// <summary>A figure of a command's output, with a converged value, a published one, or both.</summary>
internal sealed record Expectation(
    string Path,
    double? Reference = null,
    double? Tolerance = null,
    double? Published = null,
    double? PublishedTolerance = null,
    string? NotReproduced = null
)
{
    private bool TargetsPublished => Published is not null && NotReproduced is null;

    /// <summary>Whether it has a target, and a tolerance for each. Without, it could never fail.</summary>
    public bool IsTestable =>
        (Reference is not null || TargetsPublished)
        && (Reference is null || Tolerance >= 0)
        && (!TargetsPublished || PublishedTolerance >= 0);

    /// <summary>Why a computed figure fails, if it does.</summary>
    public string? Miss(double computed) =>
        Math.Abs(computed - Reference ?? 0) > Tolerance ? $"more than {Tolerance} from the reference"
        : TargetsPublished && Math.Abs(computed - Published ?? 0) > PublishedTolerance
            ? $"more than {PublishedTolerance} from the published figure"
        : null;
}

internal sealed record Comparison(
    string Pack,
    string Case,
    string Path,
    double? Computed,
    double? Reference,
    double? Published,
    bool Passed,
    string? Note
);
