using LanguageExt.Common;

namespace Cdo.Cli;

/// <summary>The streams of one run. Results go to the output, and all else to the error stream.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    public bool ShowsProgress { get; init; }

    /// <summary>Whether a computation is running that will notice a cancellation.</summary>
    public bool IsWorking { get; private set; }

    /// <summary>The cancellation, threads and budget of the run. Its options set the last two.</summary>
    public Execution Execution { get; set; } = new() { Threads = Environment.ProcessorCount };

    /// <summary>Runs a computation, with a progress bar if it takes a while.</summary>
    public T RunWithProgress<T>(Func<Execution, T> compute)
    {
        using var progress = ShowsProgress ? new ProgressLine(Error) : null;
        IsWorking = true;
        var result = compute(Execution with { Progress = progress });
        IsWorking = false;
        return result;
    }

    /// <summary>Writes a line that is not a result. It may hold users' text.</summary>
    public void Tell(string line) => Error.WriteLine(SafeText.Escape(line));

    public void PrintWarnings(ValueArray<Warning> warnings)
    {
        foreach (var warning in warnings)
        {
            var place = warning.Path == "" ? "" : $"{warning.Path}: ";
            Tell($"warning: {place}{warning.Message}");
        }
    }

    /// <summary>Prints each fault of an error, and gives the exit code.</summary>
    /// <param name="error">The faults.</param>
    /// <param name="source">The path of the input, or - for standard input.</param>
    public int PrintFailure(Error error, string source)
    {
        var faults = error.Faults();
        if (faults.Any(fault => fault.Kind == FaultKind.Cancelled))
        {
            Tell("interrupted");
            return ExitCode.Interrupted;
        }

        foreach (var fault in faults)
            Tell($"error: {ErrorText.DescribeInSource(fault, source)}");

        var isInputValid = faults.All(fault => fault.Kind == FaultKind.NoAnswer);
        return isInputValid ? ExitCode.NoAnswer : ExitCode.BadInput;
    }
}
