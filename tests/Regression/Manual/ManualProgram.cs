using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cdo.Regression;

/// <summary>A program of the manual, compiled as a reader's new console project would compile it.</summary>
/// <param name="Image">The assembly's bytes.</param>
/// <param name="Complaints">The compiler's warnings and errors.</param>
internal sealed record ManualProgram(byte[] Image, Diagnostic[] Complaints)
{
    private const string ImplicitUsings = """
        global using System;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        """;

    /// <summary>A dependency was built against an older framework. The SDK silences this warning too.</summary>
    private const string AssumedAssemblyVersion = "CS1701";

    private static readonly string[] ReferencedAssemblies =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Console",
        "System.Linq",
        "System.Collections",
        "System.Memory",
        "System.Threading",
        "netstandard",
        "Cdo.Functional",
        "LanguageExt.Core",
    ];

    private static readonly MetadataReference[] References = FindReferences();

    public static ManualProgram Compile(string source)
    {
        SyntaxTree[] trees = [CSharpSyntaxTree.ParseText(source), CSharpSyntaxTree.ParseText(ImplicitUsings)];
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication,
            nullableContextOptions: NullableContextOptions.Enable
        );

        using var image = new MemoryStream();
        var emitted = CSharpCompilation.Create("Manual", trees, References, options).Emit(image);
        return new ManualProgram(image.ToArray(), [.. emitted.Diagnostics.Where(IsComplaint)]);
    }

    /// <summary>Runs the program, which takes over the console meanwhile, and returns what it printed.</summary>
    public string RunAndCaptureOutput()
    {
        using var image = new MemoryStream(Image);
        var entryPoint = new AssemblyLoadContext("Manual").LoadFromStream(image).EntryPoint;

        var console = Console.Out;
        using var output = new StringWriter { NewLine = "\n" };
        Console.SetOut(output);
        try
        {
            entryPoint.Invoke(null, [Array.Empty<string>()]);
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
        }
    }

    private static bool IsComplaint(Diagnostic diagnostic) =>
        diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != AssumedAssemblyVersion;

    private static MetadataReference[] FindReferences()
    {
        var loadable = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES");
        return
        [
            .. loadable
                .Split(Path.PathSeparator)
                .Where(file => ReferencedAssemblies.Contains(Path.GetFileNameWithoutExtension(file)))
                .Select(file => MetadataReference.CreateFromFile(file)),
        ];
    }
}
