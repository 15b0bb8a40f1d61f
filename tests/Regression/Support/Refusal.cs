namespace Cdo.Regression;

/// <summary>Asserts that a deal is refused for one reason, at one place.</summary>
internal static class Refusal
{
    /// <summary>Pricing the deal gives one fault, at this path, whose message holds the cause.</summary>
    public static void AssertFromLibrary(Deal deal, string path, string cause)
    {
        var fault = deal.Price().SingleFault();

        Assert.Equal(path, fault.Path);
        Assert.Contains(cause, fault.Message);
    }

    /// <summary>The same for a deal's text, on which the tool prints that message and nothing else.</summary>
    public static void AssertFromLibraryAndTool(string json, string path, string cause)
    {
        var fault = DealJson.Parse(json).Bind(deal => deal.Price()).SingleFault();
        var run = CdoTool.RunOn(json, "price", "-");

        Assert.Equal(path, fault.Path);
        Assert.Contains(cause, fault.Message);

        var exitCode = fault.Kind == FaultKind.NoAnswer ? ExitStatus.NoAnswer : ExitStatus.BadInput;
        Assert.Equal(new ToolRun(exitCode, Output: "", Error: $"error: standard input: {fault.Message}\n"), run);
    }
}
