namespace Cdo.Regression;

/// <summary>A temporary folder that lasts for one test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string FullName { get; } = Directory.CreateTempSubdirectory().FullName;

    public string PathTo(string fileName) => Path.Combine(FullName, fileName);

    /// <summary>Writes a file in UTF-8, with no byte order mark, and returns its path.</summary>
    public string WriteFile(string fileName, string text)
    {
        var path = PathTo(fileName);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(FullName, recursive: true);
}
