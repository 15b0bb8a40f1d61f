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
    public static Fault Cancelled => new(FaultKind.Cancelled, "", "a request to cancel", "the work to run to its end");

    public bool ShowsProgress { get; init; }

    /// <summary>Whether a computation is running that will notice a cancellation.</summary>
    public bool IsWorking { get; private set; }

    /// <summary>The cancellation, threads and budget of the run. Its options set the last two.</summary>
    public Execution Execution { get; set; } = new() { Threads = Environment.ProcessorCount };

    /// <summary>Users' text with anything that could steer a terminal shown as an escape.</summary>
    public static string Safe(string text) =>
        string.Concat(
            text.Select(c =>
                char.GetUnicodeCategory(c)
                    is UnicodeCategory.Control
                        or UnicodeCategory.Format
                        or UnicodeCategory.LineSeparator
                        or UnicodeCategory.ParagraphSeparator
                    ? $"\\u{(int)c:x4}"
                    : c.ToString()
            )
        );

    /// <summary>Runs work, with a progress bar if it takes a while.</summary>
    public T Work<T>(Func<Execution, T> work)
    {
        using var progress = ShowsProgress ? new ProgressLine(Error) : null;
        IsWorking = true;
        var result = work(Execution with { Progress = progress });
        IsWorking = false;
        return result;
    }

    public void Tell(string line) => Error.WriteLine(Safe(line));

    public void Warn(Warning warning) =>
        Error.WriteLine(Safe($"warning: {(warning.Path.Length > 0 ? warning.Path + ": " : "")}{warning.Message}"));

    /// <summary>An error in one cell of a table.</summary>
    public static string Line(Error error) => string.Join("; ", Faults(error).AsEnumerable());

    /// <summary>Prints each fault and gives the exit code.</summary>
    public int Fail(Error error, string source)
    {
        var (faults, name) = (Faults(error), source == "-" ? "standard input" : source);
        if (faults.Any(fault => fault.Kind == FaultKind.Cancelled))
        {
            Error.WriteLine("interrupted");
            return Interrupted;
        }

        foreach (var fault in faults)
            Error.WriteLine(
                Safe(
                    $"error: {(fault.Path.StartsWith(name, StringComparison.Ordinal) && name.Contains('.', StringComparison.Ordinal) ? "" : name + ": ")}{fault.Message}"
                )
            );
        return faults.All(fault => fault.Kind == FaultKind.NoAnswer) ? NoAnswer : BadInput;
    }

    /// <summary>The budget is an option here.</summary>
    private static Fault[] Faults(Error error) =>
        [
            .. error
                .Faults()
                .Select(fault => fault.Path == "execution.workBudget" ? fault with { Path = "--work-budget" } : fault),
        ];
}
