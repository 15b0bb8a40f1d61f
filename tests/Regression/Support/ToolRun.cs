using System.Text.Json;

namespace Cdo.Regression;

/// <summary>What one run of the tool returned, and what it wrote to standard output and standard error.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    /// <summary>The output of a run with <c>--format json</c>.</summary>
    public JsonElement Json => JsonElement.Parse(Output);
}
