using System.Text.Json.Nodes;
using LanguageExt.Common;

namespace Cdo.Cli.Books;

/// <summary>Prices the deals of a book a batch at a time on every core, and prints them in the order given.</summary>
/// <param name="terminal">Where to print.</param>
/// <param name="asJson">Whether each deal gets one line of JSON, rather than rows of CSV.</param>
internal sealed class BookPrinter(Terminal terminal, bool asJson)
{
    /// <summary>A larger batch leaves cores idle less often, but holds more in memory and prints later.</summary>
    private const int DealsPerThreadInBatch = 32;

    /// <summary>Gives the exit code. A bad deal gets an error row, and does not stop the rest.</summary>
    public Fin<int> PriceAndPrint(IEnumerable<BookEntry> entries, Execution execution)
    {
        var dealCount = 0;
        var failureCount = 0;
        foreach (var batch in entries.Chunk(DealsPerThreadInBatch * execution.Threads))
        {
            var outcomes = PriceBatch(batch, execution);

            // A cancellation must end the book, rather than give each deal an error row.
            var notCancelled = execution.Validate();
            if (notCancelled.IsFail)
                return (Error)notCancelled;

            if (dealCount == 0 && !asJson)
                terminal.Output.WriteLine(BookRow.CsvHeader);
            PrintBatch(outcomes);
            execution.Progress?.Report(batch[^1].Progress);

            dealCount += outcomes.Length;
            failureCount += outcomes.Count(outcome => outcome.Failed);
        }

        if (dealCount == 0)
            return new Fault(FaultKind.Missing, "", "no deals", "at least one");
        if (failureCount == 0)
            return ExitCode.Success;

        terminal.Tell($"{failureCount} of {dealCount} deals could not be priced");
        return ExitCode.NoAnswer;
    }

    /// <summary>The threads are shared out among the deals, so each deal is priced on one.</summary>
    private BookOutcome[] PriceBatch(BookEntry[] batch, Execution execution)
    {
        var onOneThread = execution with { Threads = 1, Progress = null };
        var parallelism = new ParallelOptions { MaxDegreeOfParallelism = execution.Threads };
        var outcomes = new BookOutcome[batch.Length];
        Parallel.For(0, batch.Length, parallelism, i => outcomes[i] = PriceEntry(batch[i], onOneThread));
        return outcomes;
    }

    private BookOutcome PriceEntry(BookEntry entry, Execution execution)
    {
        var sheetRemarks = new List<string>();
        var source = DealSource.Beside(entry.Path, sheetRemarks.Add);
        var priced =
            from text in entry.ReadText()
            from deal in source.Parse(text, DealJson.Parse)
            from report in deal.Price(execution)
            from lines in FormatPrices(entry.Name, deal, report)
            select new BookOutcome(lines, [.. sheetRemarks, .. FormatWarnings(entry.Name, report)], Failed: false);
        return priced.IfFail(error => new BookOutcome(
            [FormatError(entry.Name, error)],
            [.. sheetRemarks],
            Failed: true
        ));
    }

    private Fin<string[]> FormatPrices(string dealName, Deal deal, PriceReport report)
    {
        if (asJson)
            return DealJson.Write(report).Map(json => new[] { ToJsonLine(dealName, JsonNode.Parse(json)!.AsObject()) });

        var rows = report.Results.SelectMany((price, index) => BookRow.FromPrice(deal.Products[index], price));
        return rows.Select(row => row.ToCsv(dealName)).ToArray();
    }

    private string FormatError(string dealName, Error error)
    {
        var message = ErrorText.JoinFaults(error);
        return asJson
            ? ToJsonLine(dealName, new JsonObject { ["error"] = message })
            : new BookRow(Label: "") { Error = message }.ToCsv(dealName);
    }

    private static IEnumerable<string> FormatWarnings(string dealName, PriceReport report) =>
        report.Warnings.Select(warning => $"warning: {dealName}: {warning.Path}: {warning.Message}");

    private static string ToJsonLine(string dealName, JsonObject result)
    {
        result.Insert(0, "deal", dealName);
        return result.ToJsonString();
    }

    private void PrintBatch(BookOutcome[] outcomes)
    {
        foreach (var outcome in outcomes)
        {
            foreach (var line in outcome.Lines)
                terminal.Output.WriteLine(line);
            foreach (var remark in outcome.Remarks)
                terminal.Tell(remark);
        }

        terminal.Output.Flush();
    }
}
