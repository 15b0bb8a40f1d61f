namespace Cdo.Regression;

/// <summary><c>cdo sweep</c> prices a deal over a grid of inputs.</summary>
public class SweepCommandTests
{
    [Fact]
    public void A_sweep_gives_the_price_at_each_point()
    {
        const string Arguments = "sweep - --vary correlation=0.1:0.3:0.1 --vary recovery=20%,0.5 --show expectedLoss";
        var lowRecovery = Example.Index.WithNames(name => name with { Recovery = 0.2 });
        var fifthPoint = lowRecovery with { Model = new Gaussian(0.3) };
        var products = Example.Index.Products.Count;

        var run = CdoTool.RunOn(Example.Index, [.. Arguments.Split(' '), "-f", "json"]);

        // There are 3 × 2 points, with the last input varying fastest, and a row for each product at each.
        var rows = run.Json.GetProperty("results");
        Assert.Equal(3 * 2 * products, rows.GetArrayLength());

        var mezzanineAtFifthPoint = rows[(4 * products) + 1];
        Assert.Equal(
            fifthPoint.Prices()[1].ExpectedLoss,
            mezzanineAtFifthPoint.GetProperty("expectedLoss").GetDouble()
        );
    }

    [Theory]
    [InlineData("correlation=0.5,2", "parSpreadBp", ExitStatus.NoAnswer)]
    [InlineData("corelation=0.5", "parSpreadBp", ExitStatus.BadInput)]
    [InlineData("products.99.attach=0.5", "parSpreadBp", ExitStatus.BadInput)]
    [InlineData("correlation=0:1:0", "parSpreadBp", ExitStatus.BadInput)]
    [InlineData("correlation=0.5", "nonsense", ExitStatus.BadInput)]
    public void A_bad_sweep_says_so(string vary, string show, int exitCode)
    {
        var run = CdoTool.RunOn(Example.Index, "sweep", "-", "--vary", vary, "--show", show);

        Assert.Equal(exitCode, run.ExitCode);
    }
}
