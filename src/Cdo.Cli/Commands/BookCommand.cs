using System.CommandLine;
using Cdo.Cli.Books;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo book</c> prices many deals.</summary>
internal static class BookCommand
{
    private const string Description =
        "Price many deals. A bad one gets an error row, and the exit code is then 1. "
        + "Example: cdo book deals.jsonl > prices.csv";

    public static Command Create(Terminal terminal)
    {
        var book = new Argument<string>("book")
        {
            Description = "A folder of .json deals, a JSON Lines file, or - for standard input",
        };
        var format = new System.CommandLine.Option<string>("--format", "-f")
        {
            Description = "CSV, or one line of JSON for each deal",
            DefaultValueFactory = _ => "csv",
        };
        format.AcceptOnlyFromAmong("csv", "json");

        var command = new Command("book", Description) { book, format };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(book);
            var asJson = parsed.GetValue(format) == "json";
            return PriceBook(path, asJson, terminal).IfFail(error => terminal.PrintFailure(error, path));
        });
        return command;
    }

    /// <summary>The book is read while it is priced, so the reading may fail at any point.</summary>
    private static Fin<int> PriceBook(string path, bool asJson, Terminal terminal)
    {
        try
        {
            var entries = BookReader.ReadEntries(path, terminal);
            var printer = new BookPrinter(terminal, asJson);
            return terminal.RunWithProgress(execution => printer.PriceAndPrint(entries, execution));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var found = $"a book that cannot be read ({exception.Message})";
            return new Fault(FaultKind.Missing, "", found, "a folder, or a JSON Lines file");
        }
    }
}
