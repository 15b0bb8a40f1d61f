using System.Collections.Concurrent;
using Cdo.Cli.Packs;

namespace Cdo.Validation;

/// <summary>The project's case packs. Each is run once, however many ask for it.</summary>
internal sealed class Packs(string root)
{
    public const string Folder = "tests/Regression/Packs";

    private readonly ConcurrentDictionary<string, Lazy<Comparison[]>> results = new();

    public string Root => root;

    public string[] Names { get; } =
    [
        .. Directory
            .GetFiles(Path.Combine(root, Folder), "*.json", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Path.Combine(root, Folder), file).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    public Pack Load(string name) => Pack.Parse(File.ReadAllText(Path.Combine(root, Folder, name))).ThrowIfFail();

    public Deal DealOf(string pack, string name) =>
        DealJson.Parse(Load(pack).Cases.Single(item => item.Name == name).Deal.GetRawText()).ThrowIfFail();

    /// <summary>One for each expectation, in the pack's order.</summary>
    public Comparison[] Checks(string name) =>
        results
            .GetOrAdd(name, _ =>
                new(() =>
                    [.. Load(name).Cases.AsParallel().AsOrdered().SelectMany(item => item.Run(name, new Execution()))]
                )
            )
            .Value;
}
