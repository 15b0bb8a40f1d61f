using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>The files of examples/, and those that <c>cdo new</c> prints. Each starts with its command.</summary>
public class ExampleFileTests
{
    private static readonly string[] ExampleFiles = Repository.ListFileNames("examples", "*.json");

    public static TheoryData<string> Examples => [.. ExampleFiles];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_runs_the_command_in_its_first_line_in_every_format(string fileName)
    {
        var path = Repository.PathTo($"examples/{fileName}");
        var command = ReadSuggestedArguments(File.ReadAllText(path))[0];

        Assert.All(["table", "json", "csv"], format =>
        {
            var run = CdoTool.Run(command, path, "--format", format);

            Assert.Equal(ExitStatus.Success, run.ExitCode);
            Assert.DoesNotContain("error:", run.Error);
            Assert.True(run.Output.Count('\n') >= 2, $"fewer than two lines: {run.Output}");
        });
    }

    [Theory]
    [InlineData("tranches")]
    [InlineData("dated")]
    [InlineData("basket")]
    [InlineData("loans")]
    [InlineData("calibration")]
    [InlineData("bespoke")]
    [InlineData("squared")]
    [InlineData("clo")]
    [InlineData("mortgages")]
    [InlineData("study")]
    public void Each_starting_deal_runs_the_command_in_its_first_line(string kind)
    {
        var json = CdoTool.Run("new", kind).Output;
        var arguments = ReadSuggestedArguments(json).Select(word => word == "deal.json" ? "-" : word);

        var run = CdoTool.RunOn(json, [.. arguments]);

        Assert.Equal(ExitStatus.Success, run.ExitCode);
    }

    [Fact]
    public void The_schema_knows_every_key_of_the_example_deals()
    {
        var dealFiles = ExampleFiles.Where(fileName => fileName != "study.json");
        var deals = dealFiles.Select(fileName => JsonTree.Parse(Repository.ReadText($"examples/{fileName}")));
        var usedKeys = deals.SelectMany(deal => deal.AllKeys());

        var schema = JsonNode.Parse(CdoTool.Run("schema").Output);

        Assert.Empty(usedKeys.Except(schema.AllKeys()));
    }

    /// <summary>The words after <c>cdo</c> in a file's first line.</summary>
    private static string[] ReadSuggestedArguments(string json)
    {
        var firstLine = json.Split('\n')[0];
        return firstLine.Split("cdo ")[1].Split(' ');
    }
}
