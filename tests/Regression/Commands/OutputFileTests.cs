namespace Cdo.Regression;

/// <summary>A command that writes a file replaces it whole, or leaves it alone.</summary>
public sealed class OutputFileTests : IDisposable
{
    private const string OldContents = "before";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("report", "--output")]
    [InlineData("loss", "--svg")]
    public void A_failed_run_leaves_the_output_file_as_it_was(string command, string option)
    {
        var path = scratch.WriteFile("out", OldContents);
        var withNoModel = Example.Index with { Model = null, Products = [new Tranche(0, 0.1)] };

        var run = CdoTool.RunOn(withNoModel, command, "-", option, path);

        Assert.Equal(ExitStatus.BadInput, run.ExitCode);
        Assert.Equal(OldContents, File.ReadAllText(path));
        AssertIsOnlyFile(path);
    }

    [Theory]
    [InlineData("report", "--output")]
    [InlineData("loss", "--svg")]
    public void A_successful_run_replaces_the_output_file(string command, string option)
    {
        var path = scratch.WriteFile("out", OldContents);

        var run = CdoTool.RunOn(Example.Index, command, "-", option, path);

        Assert.Equal(ExitStatus.Success, run.ExitCode);
        Assert.Contains("Probability, %", File.ReadAllText(path));
        AssertIsOnlyFile(path);
    }

    /// <summary>No temporary file is left beside it.</summary>
    private void AssertIsOnlyFile(string path) => Assert.Equal([path], Directory.GetFiles(scratch.FullName));
}
