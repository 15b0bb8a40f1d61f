namespace Cdo.Regression;

/// <summary>Text that is no deal at all gives a fault whose path is empty, and never an exception.</summary>
public class MalformedTextTests
{
    [Theory]
    [InlineData("", "no text")]
    [InlineData("null", "an object")]
    [InlineData("[1, 2]", "an object")]
    [InlineData("""{"portfolio": {"names": [""", "line 1")]
    [InlineData("""{"\ud800": 1}""", "Unicode")]
    public void Text_that_is_no_deal_is_refused(string text, string cause) =>
        Refusal.AssertFromLibraryAndTool(text, path: "", cause);

    [Fact]
    public void Nesting_that_would_overflow_the_stack_is_refused()
    {
        var brackets = new string('[', 1_000_000);

        Refusal.AssertFromLibraryAndTool(brackets, path: "", cause: "depth");
    }

    [Fact]
    public void Every_truncation_is_an_error()
    {
        var truncations = Enumerable.Range(0, SmallDeal.Json.Length).Select(length => SmallDeal.Json[..length]);

        Assert.All(truncations, text => Assert.NotEmpty(DealJson.Parse(text).Refused()));
    }
}
