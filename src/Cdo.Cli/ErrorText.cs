using LanguageExt.Common;

namespace Cdo.Cli;

/// <summary>The library's faults, as the user of the tool reads them.</summary>
internal static class ErrorText
{
    /// <summary>Every fault of an error on one line, for a cell of a table.</summary>
    public static string JoinFaults(Error error) => string.Join("; ", error.Faults().Select(Describe));

    /// <summary>A fault, after the name of the file in which it lies.</summary>
    /// <param name="fault">The fault.</param>
    /// <param name="source">The file's path, or - for standard input.</param>
    public static string DescribeInSource(Fault fault, string source)
    {
        var sourceName = source == "-" ? "standard input" : source;

        // The path of a fault in a sheet begins with the file's name. The dot tells such a name from a deal's key.
        var namesItsSource =
            fault.Path.StartsWith(sourceName, StringComparison.Ordinal)
            && sourceName.Contains('.', StringComparison.Ordinal);
        return namesItsSource ? Describe(fault) : $"{sourceName}: {Describe(fault)}";
    }

    /// <summary>The user sets the budget by an option, so a fault of the budget names that.</summary>
    private static string Describe(Fault fault)
    {
        var asTyped =
            fault.Path == "execution.workBudget" ? fault with { Path = ExecutionOptions.WorkBudgetFlag } : fault;
        return asTyped.Message;
    }
}
