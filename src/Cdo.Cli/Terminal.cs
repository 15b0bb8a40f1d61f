using System.Globalization;
using LanguageExt.Common;

namespace Cdo.Cli;

/// <summary>The streams of one run. Results go to the output, and all else to the error stream.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    public const int Success = 0;
    public const int NoAnswer = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    /// <summary>What a command of many steps gives when it is interrupted between them.</summary>
    public static Fault Cancelled => new(FaultCode.Cancelled, "", "a request to cancel", "the work to run to its end");

    public bool ShowsProgress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Users' text with anything that could steer a terminal shown as an escape.</summary>
    public static string Safe(string text) => string.Concat(text.Select(c =>
        char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
            ? $"\\u{(int)c:x4}"
            : c.ToString()));

    /// <summary>Runs work on all cores, with a progress bar if it takes a while.</summary>
    public T Work<T>(Func<Execution, T> work)
    {
        using var progress = ShowsProgress ? new ProgressLine(Error) : null;
        return work(new Execution { Cancellation = Cancellation, Threads = Environment.ProcessorCount, Progress = progress });
    }

    public void Tell(string line) => Error.WriteLine(Safe(line));

    public void Warn(Warning warning) => Error.WriteLine(Safe($"warning: {(warning.Path.Length > 0 ? warning.Path + ": " : "")}{warning.Message}"));

    /// <summary>Prints each fault and gives the exit code.</summary>
    public int Fail(Error error, string source)
    {
        var (faults, name) = (error.Faults(), source == "-" ? "standard input" : source);
        if (faults.Any(fault => fault.Kind == FaultCode.Cancelled))
        {
            Error.WriteLine("interrupted");
            return Interrupted;
        }

        foreach (var fault in faults)
            Error.WriteLine(Safe($"error: {(fault.Path.StartsWith(name, StringComparison.Ordinal) && name.Contains('.', StringComparison.Ordinal) ? "" : name + ": ")}{fault.Message}"));
        return faults.All(fault => fault.Kind == FaultCode.NoAnswer) ? NoAnswer : BadInput;
    }
}
