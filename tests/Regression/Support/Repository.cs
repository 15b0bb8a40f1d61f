namespace Cdo.Regression;

/// <summary>The repository's own files, by their paths from its root.</summary>
internal static class Repository
{
    public static string PathTo(string relativePath) => Path.Combine(Example.Root, relativePath);

    public static string ReadText(string relativePath) => File.ReadAllText(PathTo(relativePath));

    /// <summary>The names of a folder's files that match a pattern such as <c>*.json</c>, in order.</summary>
    public static string[] ListFileNames(string folder, string pattern) =>
        [.. Directory.GetFiles(PathTo(folder), pattern).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
}
