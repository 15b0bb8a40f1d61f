using System.Collections.Concurrent;
using Cdo.Cli.Packs;

namespace Cdo.Validation;

/// <summary>The project's case packs. Each is run once, however many threads ask for it.</summary>
/// <param name="root">The root of the repository.</param>
internal sealed class Packs(string root)
{
    public const string Folder = "tests/Regression/Packs";

    private readonly ConcurrentDictionary<string, Lazy<Comparison[]>> checksByPack = new();

    public string Root => root;

    /// <summary>Each pack's path within <see cref="Folder"/>, with forward slashes on every system.</summary>
    public string[] Names { get; } = FindNames(Path.Combine(root, Folder));

    public Pack Load(string name)
    {
        var json = File.ReadAllText(Path.Combine(root, Folder, name));
        return Pack.Parse(json).ThrowIfFail();
    }

    /// <summary>The deal of the case that has this name.</summary>
    public Deal FindDeal(string pack, string name)
    {
        var packCase = Load(pack).Cases.Single(candidate => candidate.Name == name);
        return ParseDeal(packCase);
    }

    /// <summary>One comparison for each expectation, in the pack's order.</summary>
    public Comparison[] RunChecks(string name)
    {
        // GetOrAdd may call its factory on several threads, but keeps only one Lazy, and only that one is run.
        var checks = checksByPack.GetOrAdd(name, _ => new Lazy<Comparison[]>(() => RunCases(name)));
        return checks.Value;
    }

    public static Deal ParseDeal(Case packCase) => DealJson.Parse(packCase.Deal.GetRawText()).ThrowIfFail();

    private Comparison[] RunCases(string name)
    {
        var cases = Load(name).Cases.AsParallel().AsOrdered();
        return [.. cases.SelectMany(packCase => packCase.Run(name, new Execution()))];
    }

    private static string[] FindNames(string folder)
    {
        var files = Directory.GetFiles(folder, "*.json", SearchOption.AllDirectories);
        var names = files.Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'));
        return [.. names.Order(StringComparer.Ordinal)];
    }
}
