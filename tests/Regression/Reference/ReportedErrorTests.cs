using System.Globalization;
using Cdo.Cli.Packs;

namespace Cdo.Regression;

/// <summary>A price's <c>ErrorBp</c> is honest, and within the default accuracy.</summary>
public class ReportedErrorTests
{
    [Theory]
    [InlineData("gaussian/converged.json")]
    [InlineData("gaussian/laurent-gregory-2004.json")]
    [InlineData("copulas/converged.json")]
    [InlineData("copulas/laurent-gregory-2004.json")]
    public void Reported_errors_cover_the_distance_to_converged_spreads(string packName)
    {
        var cases = ReferencePacks.All.Load(packName).Cases;

        Assert.Contains(cases, packCase => packCase.Expect.Any(IsParSpread));
        Assert.All(cases, AssertErrorsCoverReferences);
    }

    private static void AssertErrorsCoverReferences(Case packCase)
    {
        var prices = packCase.ReadDeal().Prices();
        foreach (var expectation in packCase.Expect.Where(IsParSpread))
        {
            // The path is results.<index>.parSpreadBp.
            var index = int.Parse(expectation.Path.Split('.')[1], CultureInfo.InvariantCulture);
            var price = prices[index];

            // The references are printed to ten digits.
            var roundingBp = 1e-9 * price.ParSpreadBp;
            Near.Equal(expectation.Reference.Value, price.ParSpreadBp, price.ErrorBp + roundingBp);

            var defaultToleranceBp = Math.Max(0.01, 1e-5 * price.ParSpreadBp);
            Near.AtMost(price.ErrorBp, defaultToleranceBp);
        }
    }

    private static bool IsParSpread(Expectation expectation) =>
        expectation.Path.EndsWith("parSpreadBp", StringComparison.Ordinal);
}
