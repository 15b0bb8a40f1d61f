namespace Cdo.Cli.Books;

/// <summary>Lists the deals of a book as they are needed, so that the book may be of any length.</summary>
internal static class BookReader
{
    /// <summary>The deals of a folder, of a JSON Lines file, or of standard input for "-".</summary>
    public static IEnumerable<BookEntry> ReadEntries(string path, Terminal terminal) =>
        Directory.Exists(path) ? ReadFolder(path, terminal) : ReadLines(path, terminal);

    private static IEnumerable<BookEntry> ReadFolder(string folder, Terminal terminal)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var files = Directory.GetFiles(folder, "*.json", anyCase).Order(StringComparer.Ordinal).ToArray();
        for (var i = 0; i < files.Length; i++)
        {
            var file = files[i];
            var progress = (i + 1.0) / files.Length;
            yield return new BookEntry(Path.GetFileName(file), file, () => InputFile.Read(file, terminal), progress);
        }
    }

    private static IEnumerable<BookEntry> ReadLines(string path, Terminal terminal)
    {
        using var stream = path == "-" ? terminal.OpenInput() : File.OpenRead(path);
        var lineNumber = 0;
        foreach (var line in InputFile.Lines(stream))
        {
            lineNumber++;
            if (string.IsNullOrWhiteSpace(line))
                continue;

            var progress = stream.CanSeek ? (double)stream.Position / stream.Length : 0;
            yield return new BookEntry($"line {lineNumber}", path, () => line, progress);
        }
    }
}
