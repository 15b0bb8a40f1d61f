using System.Text;

namespace Cdo.Cli.Input;

/// <summary>The one place where users' files become text.</summary>
internal static class InputFile
{
    private const int MostBytes = 200_000_000;

    /// <summary>A file, or standard input for "-".</summary>
    public static Fin<string> Read(string path, Terminal terminal) => Bytes(path, terminal).Map(bytes => Decode(bytes));

    public static Fin<byte[]> Bytes(string path, Terminal terminal) =>
        Bytes(() => path == "-" ? terminal.OpenInput() : File.OpenRead(path), path);

    public static Fin<byte[]> Bytes(Func<Stream> open, string path)
    {
        try
        {
            using var stream = open();
            using var bytes = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int read; bytes.Length <= MostBytes && (read = stream.Read(buffer)) > 0; )
                bytes.Write(buffer, 0, read);
            return bytes.Length > MostBytes
                ? new Fault(FaultKind.TooLarge, "", "a file of over 200 MB", "a smaller one")
                : bytes.ToArray();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var found = error switch
            {
                _ when Directory.Exists(path) => "a folder",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                _ => $"a file that cannot be read ({error.Message})",
            };
            return new Fault(FaultKind.Missing, "", found, "a readable file, or - for standard input");
        }
    }

    /// <summary>The lines of a stream of any length. Those of an 8-bit encoding are decoded one by one.</summary>
    public static IEnumerable<string> Lines(Stream stream)
    {
        using var reader = new StreamReader(
            stream,
            Encoding.Latin1,
            detectEncodingFromByteOrderMarks: true,
            leaveOpen: true
        );
        while (reader.ReadLine() is { } line)
            yield return reader.CurrentEncoding.Equals(Encoding.Latin1) ? Decode(Encoding.Latin1.GetBytes(line)) : line;
    }

    /// <summary>UTF-16 is told by its byte-order mark or its zero bytes. What is not valid UTF-8 is taken as Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }
}
