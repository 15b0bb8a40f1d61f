using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cdo.Regression;

/// <summary>The README and the manual, as a reader would use them. These take over the console and the current folder, so they run alone.</summary>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public sealed partial class ManualTests : IDisposable
{
    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory
            .GetFiles(Path.Combine(Example.Root, "docs"), "*.md")
            .Select(file => $"docs/{Path.GetFileName(file)}")
            .Order(),
    ];

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(file => Referenced().IsMatch(Path.GetFileName(file)))
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    private readonly (TextWriter Output, string Folder) before = (Console.Out, Environment.CurrentDirectory);
    private readonly ScratchFolder scratch = new();

    public ManualTests()
    {
        Environment.CurrentDirectory = scratch.FullName;
        Directory.CreateDirectory("examples");
        foreach (var file in Directory.GetFiles(Path.Combine(Example.Root, "examples")))
            File.Copy(file, Path.Combine("examples", Path.GetFileName(file)));
    }

    public static TheoryData<string, int> Programs => Places("csharp");

    public void Dispose()
    {
        Console.SetOut(before.Output);
        Environment.CurrentDirectory = before.Folder;
        scratch.Dispose();
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_program_compiles_without_warnings_and_prints_what_follows_it(string page, int place)
    {
        var blocks = Blocks(page);
        string[] sources =
        [
            blocks[place].Text,
            "global using System; global using System.IO; global using System.Linq; global using System.Threading;",
        ];
        using var image = new MemoryStream();
        var built = CSharpCompilation
            .Create(
                "Manual",
                sources.Select(source => CSharpSyntaxTree.ParseText(source)),
                References,
                new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)
            )
            .Emit(image);
        Assert.DoesNotContain(built.Diagnostics, diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1701"
        );

        using var output = new StringWriter { NewLine = "\n" };
        Console.SetOut(output);
        image.Position = 0;
        new AssemblyLoadContext(page).LoadFromStream(image).EntryPoint.Invoke(null, [Array.Empty<string>()]);
        Assert.Equal(("text", output.ToString()), blocks[place + 1]);
    }

    [Fact]
    public void The_commands_on_examples_succeed()
    {
        var commands = Pages
            .SelectMany(Blocks)
            .Where(block => block.Language == "sh")
            .SelectMany(block => block.Text.Split('\n'))
            .Where(line =>
                line.StartsWith("cdo ", StringComparison.Ordinal)
                && line.Contains(" examples/", StringComparison.Ordinal)
            )
            .Distinct()
            .ToArray();
        Assert.InRange(commands.Length, 7, 100);
        Assert.All(commands, line =>
            Assert.Equal(
                0,
                CdoTool.Run(line.Split('#')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]).ExitCode
            )
        );
    }

    [Fact]
    public void The_deals_price()
    {
        var deals = Pages
            .SelectMany(Blocks)
            .Where(block => block.Language == "json" && block.Text.Contains("\"version\"", StringComparison.Ordinal))
            .ToArray();
        Assert.NotEmpty(deals);
        Assert.All(deals, deal => Assert.NotEmpty(DealJson.Parse(deal.Text).Ok().Prices()));
    }

    [Fact]
    public void The_links_lead_somewhere() =>
        Assert.Empty(
            from page in Pages
            from link in Link().Matches(Read(page))
            let target = link.Groups[1].Value is { Length: > 0 } file
                ? Path.Combine(Path.GetDirectoryName(page), file)
                : page
            let anchor = link.Groups[2].Value
            where
                !Path.Exists(Path.Combine(Example.Root, target))
                || (
                    anchor != ""
                    && !Read(target).Split('\n').Any(line => line.StartsWith('#') && Anchor(line) == anchor)
                )
            select $"{page}: {link}"
        );

    private static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(c => char.IsLetterOrDigit(c) || c == '-')
        );

    private static string Read(string page) => File.ReadAllText(Path.Combine(Example.Root, page));

    private static (string Language, string Text)[] Blocks(string page) =>
        [.. Fence().Matches(Read(page)).Select(block => (block.Groups[1].Value, block.Groups[2].Value))];

    private static TheoryData<string, int> Places(string language)
    {
        TheoryData<string, int> places = [];
        foreach (var page in Pages)
        {
            foreach (var (place, _) in Blocks(page).Index().Where(block => block.Item.Language == language))
                places.Add(page, place);
        }

        return places;
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([\w./-]*)#?([\w-]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(
        @"^(System\.(Private\.CoreLib|Runtime|Console|Linq|Collections|Memory|Threading)|netstandard|Cdo\.Functional|LanguageExt\.Core)\.dll$"
    )]
    private static partial Regex Referenced();
}
