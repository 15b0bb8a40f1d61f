namespace Cdo.Cli.Output;

/// <summary>Writes the files that the user asks for, such as charts and pages.</summary>
internal static class OutputFile
{
    /// <summary>
    /// Writes a draft beside the file and then renames it, so that a failure leaves what was there. It refuses to
    /// write over the command's input.
    /// </summary>
    public static Fin<Unit> Write(string path, string text, string inputPath)
    {
        var draftPath = $"{path}.{Path.GetRandomFileName()}.tmp";
        try
        {
            if (Path.GetFullPath(path) == Path.GetFullPath(inputPath))
                return new Fault(FaultKind.Conflict, path, "the input's own name", "another name for the output");

            File.WriteAllText(draftPath, text);
            File.Move(draftPath, path, overwrite: true);
            return Unit.Default;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draftPath))
                File.Delete(draftPath);

            var cause = exception.Message.Replace(draftPath, path, StringComparison.Ordinal);
            var found = $"a file that cannot be written ({cause})";
            return new Fault(FaultKind.Missing, path, found, "a name in a folder that can be written to");
        }
    }
}
