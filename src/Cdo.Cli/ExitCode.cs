namespace Cdo.Cli;

/// <summary>The codes with which the tool ends.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The input is valid, but all or part of it has no answer.</summary>
    public const int NoAnswer = 1;

    public const int BadInput = 2;

    /// <summary>The shell's code for Ctrl-C: 128 plus the number of SIGINT.</summary>
    public const int Interrupted = 130;
}
