namespace Cdo.Regression;

/// <summary>
/// The README and the manual, as a reader would use them, in a folder that holds a copy of the examples.
/// These tests take over the console and the current folder, so they run alone.
/// </summary>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public sealed class ManualTests : IDisposable
{
    private readonly string originalFolder = Environment.CurrentDirectory;
    private readonly ScratchFolder scratch = new();

    public ManualTests()
    {
        Environment.CurrentDirectory = scratch.FullName;
        Directory.CreateDirectory("examples");
        foreach (var fileName in Repository.ListFileNames("examples", "*"))
            File.Copy(Repository.PathTo($"examples/{fileName}"), $"examples/{fileName}");
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = originalFolder;
        scratch.Dispose();
    }

    /// <summary>Each C# block, by its page and its index among that page's blocks.</summary>
    public static TheoryData<string, int> Programs()
    {
        var programs = new TheoryData<string, int>();
        foreach (var page in ManualPages.All)
        {
            foreach (var (blockIndex, block) in ManualPages.ReadCodeBlocks(page).Index())
            {
                if (block.Language == "csharp")
                    programs.Add(page, blockIndex);
            }
        }

        return programs;
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_program_compiles_without_warnings_and_prints_what_follows_it(string page, int blockIndex)
    {
        var blocks = ManualPages.ReadCodeBlocks(page);
        var shownOutput = blocks[blockIndex + 1];

        var program = ManualProgram.Compile(blocks[blockIndex].Text);

        Assert.Empty(program.Complaints);
        Assert.Equal("text", shownOutput.Language);
        Assert.Equal(shownOutput.Text, program.RunAndCaptureOutput());
    }

    [Fact]
    public void The_commands_on_examples_succeed()
    {
        var shellLines = ManualPages.ReadAllCode("sh").SelectMany(script => script.Split('\n'));
        var commands = shellLines.Where(RunsToolOnExample).Distinct().ToArray();

        // A search that found too few would prove little.
        Assert.InRange(commands.Length, 7, 100);
        Assert.All(commands, command =>
        {
            var run = CdoTool.Run(ParseArguments(command));
            Assert.Equal(ExitStatus.Success, run.ExitCode);
        });
    }

    [Fact]
    public void The_deals_price()
    {
        // A block with no version is a fragment of a deal.
        var wholeDeals = ManualPages.ReadAllCode("json").Where(json => json.Contains("\"version\"")).ToArray();

        Assert.NotEmpty(wholeDeals);
        Assert.All(wholeDeals, json =>
        {
            var deal = DealJson.Parse(json).Ok();
            Assert.NotEmpty(deal.Prices());
        });
    }

    [Fact]
    public void The_links_lead_somewhere()
    {
        var brokenLinks =
            from page in ManualPages.All
            from link in ManualPages.ReadLinks(page)
            where !LeadsSomewhere(link)
            select $"{page}: {link}";

        Assert.Empty(brokenLinks);
    }

    private static bool RunsToolOnExample(string shellLine) =>
        shellLine.StartsWith("cdo ", StringComparison.Ordinal) && shellLine.Contains(" examples/");

    /// <summary>The words between <c>cdo</c> and any comment.</summary>
    private static string[] ParseArguments(string command)
    {
        var withoutComment = command.Split('#')[0];
        var words = withoutComment.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words[1..];
    }

    private static bool LeadsSomewhere(PageLink link)
    {
        if (!Path.Exists(Repository.PathTo(link.Target)))
            return false;

        return link.Anchor == "" || ManualPages.ReadAnchors(link.Target).Contains(link.Anchor);
    }
}
