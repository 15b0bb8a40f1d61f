namespace Cdo.Cli.Output;

internal static class OutputFile
{
    /// <summary>Writes beside the file and then renames, so that a failure leaves what was there.</summary>
    public static Fin<Unit> Write(string path, string text, string? input = null)
    {
        var draft = $"{path}.{Path.GetRandomFileName()}.tmp";
        try
        {
            if (input is not null && Path.GetFullPath(path) == Path.GetFullPath(input))
                return new Fault(FaultKind.Conflict, path, "the input's own name", "another name for the output");
            File.WriteAllText(draft, text);
            File.Move(draft, path, overwrite: true);
            return Unit.Default;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            return new Fault(
                FaultKind.Missing,
                path,
                $"a file that cannot be written ({error.Message.Replace(draft, path, StringComparison.Ordinal)})",
                "a name in a folder that can be written to"
            );
        }
    }
}
