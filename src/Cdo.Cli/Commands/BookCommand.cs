using System.CommandLine;
using System.Text.Json.Nodes;
using Cdo.Cli.Output;
using Cdo.Functional.Cashflows;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Commands;

/// <summary>Prices many deals, a few at a time on every core, and prints them in the order given.</summary>
internal static class BookCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string>("book")
        {
            Description = "A folder of .json deals, a JSON Lines file, or - for standard input",
        };
        var format = new System.CommandLine.Option<string>("--format", "-f")
        {
            Description = "CSV, or one line of JSON for each deal",
            DefaultValueFactory = _ => "csv",
        }.AcceptOnlyFromAmong("csv", "json");
        var command = new Command(
            "book",
            "Price many deals. A bad one gets an error row, and the exit code is then 1. Example: cdo book deals.jsonl > prices.csv"
        )
        {
            source,
            format,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(source);
            try
            {
                return terminal
                    .Work(execution =>
                        Run(Entries(path, terminal), parsed.GetValue(format) == "json", terminal, execution)
                    )
                    .IfFail(error => terminal.Fail(error, path));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                return terminal.Fail(
                    new Fault(
                        FaultKind.Missing,
                        "",
                        $"a book that cannot be read ({error.Message})",
                        "a folder, or a JSON Lines file"
                    ),
                    path
                );
            }
        });
        return command;
    }

    private static IEnumerable<Entry> Entries(string path, Terminal terminal)
    {
        if (Directory.Exists(path))
        {
            var files = Directory
                .GetFiles(path, "*.json", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
                .Order(StringComparer.Ordinal)
                .ToArray();
            foreach (var (i, file) in files.Index())
                yield return new(
                    Path.GetFileName(file),
                    file,
                    () => InputFile.Read(file, terminal),
                    (i + 1.0) / files.Length
                );
            yield break;
        }

        using var stream = path == "-" ? terminal.OpenInput() : File.OpenRead(path);
        foreach (var (i, line) in InputFile.Lines(stream).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
            yield return new(
                $"line {i + 1}",
                path,
                () => line,
                stream.CanSeek ? (double)stream.Position / stream.Length : 0
            );
    }

    private static Fin<int> Run(IEnumerable<Entry> entries, bool json, Terminal terminal, Execution execution)
    {
        var (count, failures) = (0, 0);
        foreach (var chunk in entries.Chunk(32 * execution.Threads))
        {
            var outcomes = new Outcome[chunk.Length];
            Parallel.For(0, chunk.Length, new() { MaxDegreeOfParallelism = execution.Threads }, i =>
                outcomes[i] = Price(chunk[i], json, execution with { Threads = 1, Progress = null })
            );
            if (execution.Cancellation.IsCancellationRequested)
                return Terminal.Cancelled;
            if (count == 0 && !json)
                terminal.Output.WriteLine("deal,product,parSpreadBp,errorBp,fairUpfront,expectedLoss,value,error");
            foreach (var outcome in outcomes)
            {
                outcome.Lines.ForEach(terminal.Output.WriteLine);
                outcome.Remarks.ForEach(terminal.Tell);
                (count, failures) = (count + 1, failures + (outcome.Failed ? 1 : 0));
            }

            terminal.Output.Flush();
            execution.Progress?.Report(chunk[^1].Progress);
        }

        if (failures > 0)
            terminal.Tell($"{failures} of {count} deals could not be priced");
        return count == 0 ? new Fault(FaultKind.Missing, "", "no deals", "at least one")
            : failures > 0 ? Terminal.NoAnswer
            : Terminal.Success;
    }

    private static Outcome Price(Entry entry, bool json, Execution execution)
    {
        List<string> remarks = [];
        var priced =
            from text in entry.Text()
            from deal in DealSource.Beside(entry.Path, remarks.Add).Parse(text, DealJson.Parse)
            from report in deal.Price(execution)
            select (Deal: deal, Report: report);
        string Line(JsonNode result)
        {
            result.AsObject().Insert(0, "deal", entry.Name);
            return result.ToJsonString();
        }

        return priced.Match<Outcome>(
            done =>
                new(
                    json
                        ? [Line(JsonNode.Parse((string)DealJson.Write(done.Report))!)]
                        :
                        [
                            .. done
                                .Report.Results.SelectMany((price, p) => Rows(done.Deal.Products[p], price))
                                .Select(row => $"{Csv.Text(entry.Name)},{row}"),
                        ],
                    [
                        .. remarks,
                        .. done.Report.Warnings.Select(warning =>
                            $"warning: {entry.Name}: {warning.Path}: {warning.Message}"
                        ),
                    ],
                    false
                ),
            error =>
                new(
                    [
                        json
                            ? Line(new JsonObject { ["error"] = Terminal.Line(error) })
                            : $"{Csv.Text(entry.Name)},,,,,,,{Csv.Text(Terminal.Line(error))}",
                    ],
                    remarks,
                    true
                )
        );
    }

    private static IEnumerable<string> Rows(Product product, ProductPrice price) =>
        price switch
        {
            SwapPrice swap =>
            [
                $"{Csv.Text(Show.Product(product))},{swap.ParSpreadBp},{swap.ErrorBp},{swap.FairUpfront},{swap.ExpectedLoss},{swap.Value},",
            ],
            CashflowPrice cash =>
            [
                .. cash.Notes.Select(
                    (note, j) =>
                        $"{Csv.Text($"{Show.Product(product)}: {Show.Note(((CashflowCdo)product).Notes[j], j)}")},{note.ParSpreadBp},{note.ErrorBp},,{note.ExpectedLoss},{note.Value},"
                ),
                $"{Csv.Text($"{Show.Product(product)}: equity")},,,,,{cash.Equity.Value},",
            ],
            _ =>
            [
                $"{Csv.Text(Show.Product(product))},{1e4 * ((MortgagePrice)price).BreakEvenYield},{((MortgagePrice)price).ErrorBp},,,,",
            ],
        };

    private sealed record Entry(string Name, string Path, Func<Fin<string>> Text, double Progress);

    private sealed record Outcome(List<string> Lines, List<string> Remarks, bool Failed);
}
