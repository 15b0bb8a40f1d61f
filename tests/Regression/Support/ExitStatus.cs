namespace Cdo.Regression;

/// <summary>The tool's exit codes, as docs/tool.md promises them.</summary>
internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>The input is valid, but some or all of it has no answer, or a verified figure is missed.</summary>
    public const int NoAnswer = 1;

    public const int BadInput = 2;
}
