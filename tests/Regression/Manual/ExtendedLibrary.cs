using System.Runtime.Loader;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cdo.Regression;

/// <summary>
/// The library, compiled from its source with the file and the line that the manual adds for a new model.
/// </summary>
public sealed class ExtendedLibrary
{
    private const string Page = "docs/library.md";
    private const string CatalogueFile = "ModelCatalogue.cs";
    private const string EndOfCatalogue = "    ];";

    /// <summary>Those that the library's project file gives it.</summary>
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using System.Runtime.Intrinsics;
        global using LanguageExt;
        global using Lanes = System.Runtime.Intrinsics.Vector512<double>;
        """;

    /// <summary>Lets a test, which knows only the ordinary library's types, ask this one in JSON.</summary>
    private const string Bridge = """
        using Cdo.Functional.Deals;

        public static class Bridge
        {
            public static string Run(string command, string json) =>
                DealJson.Parse(json).Bind(deal => command switch
                {
                    "risk" => deal.Risk().Bind(DealJson.Write),
                    "calibrate" => deal.Calibrate().Bind(DealJson.Write),
                    _ => deal.Price().Bind(DealJson.Write),
                }).ThrowIfFail();
        }
        """;

    private readonly Func<string, string, string> run;

    public ExtendedLibrary()
    {
        var additions = ManualPages.ReadCodeBlocks(Page).Where(block => block.Language == "cs").ToArray();
        Assert.Equal(2, additions.Length);
        var newFile = additions[0].Text;
        var newLine = additions[1].Text;
        Assert.Single(newLine.Split('\n', StringSplitOptions.RemoveEmptyEntries));

        using var image = Compile([.. ReadSources(newLine), newFile, GlobalUsings, Bridge]);
        var bridge = new AssemblyLoadContext(nameof(ExtendedLibrary)).LoadFromStream(image).GetType("Bridge");
        run = bridge.GetMethod("Run").CreateDelegate<Func<string, string, string>>();
    }

    /// <summary>The first result of price, risk or calibrate on a deal.</summary>
    public JsonNode FirstResult(string command, string deal) => JsonNode.Parse(run(command, deal))["results"][0];

    private static IEnumerable<string> ReadSources(string catalogueLine)
    {
        var root = Repository.PathTo("src/Cdo.Functional");
        return from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            where Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin")
            let source = File.ReadAllText(file)
            select Path.GetFileName(file) == CatalogueFile
                ? source.Replace(EndOfCatalogue, catalogueLine + EndOfCatalogue)
                : source;
    }

    private static MemoryStream Compile(string[] sources)
    {
        static bool IsDependency(string file) =>
            Path.GetDirectoryName(file) == Path.GetDirectoryName(typeof(object).Assembly.Location)
            || Path.GetFileName(file) is "LanguageExt.Core.dll" or "MathNet.Numerics.dll";

        var loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        var references = loadable.Where(IsDependency).Select(file => MetadataReference.CreateFromFile(file));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source));

        var image = new MemoryStream();
        var emitted = CSharpCompilation.Create("Extended", trees, references, options).Emit(image);
        Assert.DoesNotContain(emitted.Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        image.Position = 0;
        return image;
    }
}
