using Spectre.Console;

namespace Cdo.Cli.Output;

internal static class TextTable
{
    /// <summary>Text columns come first, and numbers are set to the right. A column with no header is text too.</summary>
    public static void Write(TextWriter output, string[] headers, IEnumerable<string[]> rows, int textColumns = 1)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (index, header) in headers.Index())
            table.AddColumn(new TableColumn(new Text(header)) { NoWrap = true, Alignment = index < textColumns || header == "" ? Justify.Left : Justify.Right });

        // Text, unlike a plain string, is never read as markup.
        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(Terminal.Safe(cell))));

        using var buffer = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Out = new AnsiConsoleOutput(buffer),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // A number broken over two lines is worse than a long line.
        (console.Profile.Width, console.Profile.Capabilities.Unicode) = (1000, true);
        console.Write(table);
        foreach (var line in buffer.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0))
            output.WriteLine(line);
    }
}
