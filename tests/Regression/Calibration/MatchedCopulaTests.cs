using System.Globalization;
using Cdo.Cli.Packs;
using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>Solving for one parameter of a copula, so that it gives a quote.</summary>
public class MatchedCopulaTests
{
    /// <summary>
    /// Laurent and Gregory (2004) match each copula to the Gaussian on one product. The pack's deals hold the matched
    /// parameters, which calibration must find again.
    /// </summary>
    [Fact]
    public void Laurent_and_Gregorys_matched_parameters_are_recovered()
    {
        var pack = ReferencePacks.All.Load(ReferencePacks.LaurentGregoryCopulas);
        var matchedCases = pack.Cases.Where(IsMatchedOnItsOwnPool).ToArray();

        Assert.Equal(24, matchedCases.Length);
        Assert.All(matchedCases, AssertParameterIsRecovered);
    }

    [Fact]
    public void Any_parameter_can_be_solved_for()
    {
        var truth = new Nig(Correlation: 0.3, Alpha: 0.8, Beta: 0.1);
        var equity = Example.Index with { Model = truth, Products = [new Tranche(0, 0.03)] };
        var quotes = equity.QuotedAtPar() with
        {
            Model = truth with { Alpha = 5 },
            Calibration = new() { Parameter = "alpha" },
        };

        var fitted = (Nig)quotes.Calibrate().Ok().Model;

        Near.Relative(truth.Alpha, fitted.Alpha, 1e-4);
    }

    [Fact]
    public void A_parameter_that_the_model_lacks_is_refused_with_those_it_has()
    {
        var quotes = Example.Index with
        {
            Model = new Nig(Correlation: 0.3, Alpha: 5, Beta: 0.1),
            Products = [new Tranche(0, 0.03) { RunningBp = 3000 }],
            Calibration = new() { Parameter = "theta" },
        };

        var fault = quotes.Calibrate().SingleFault();

        Assert.Contains("one of correlation, alpha, beta", fault.Message);
    }

    /// <summary>The first-to-default table is matched at 25 names, and keeps that parameter at other sizes.</summary>
    private static bool IsMatchedOnItsOwnPool(Case packCase) =>
        packCase.Name.EndsWith(" 25 names", StringComparison.Ordinal)
        || packCase.Name.StartsWith("Ranks", StringComparison.Ordinal)
        || packCase.Name.StartsWith("Tables 8", StringComparison.Ordinal);

    private static void AssertParameterIsRecovered(Case packCase)
    {
        var deal = packCase.ReadDeal();
        var gaussianQuote = MatchedGaussianDeal(deal, packCase.Name).QuotedAtPar();
        var quotedBp = ((Swap)gaussianQuote.Products[0]).RunningBp;
        var quoteToMatch = gaussianQuote with { Model = deal.Model };
        var expected = DependenceParameter(deal.Model);

        var report = quoteToMatch.Calibrate().Ok();

        var implied = report.Results[0];
        if (expected == 0)
        {
            // Student's copula is already too dependent at zero correlation.
            Assert.False(report.Complete);
            Near.AtMost(implied.Reachable.HighestBp, quotedBp);
            return;
        }

        // The pack prints five decimal places of a correlation, and five significant digits of the others.
        var tolerance = deal.Model is StudentCopula ? 1e-5 : 1e-4 * expected;
        Near.Equal(expected, Assert.Single(implied.ParameterValues.Value), tolerance);

        var fitted = gaussianQuote with { Model = report.Model };
        Near.Equal(quotedBp, fitted.Prices()[0].ParSpreadBp, 0.03);
    }

    /// <summary>
    /// Baskets are matched on the first to default, at correlation 0.3. Tranches are matched on the equity, at the
    /// correlation that ends the case's name.
    /// </summary>
    private static Deal MatchedGaussianDeal(Deal deal, string caseName)
    {
        if (deal.Products[0] is NthToDefault firstToDefault)
            return deal with { Model = new Gaussian(0.3), Products = [firstToDefault] };

        var correlation = double.Parse(caseName.Split(' ')[^1], CultureInfo.InvariantCulture);
        return deal with { Model = new Gaussian(correlation), Products = [new Tranche(0, 0.03)] };
    }

    private static double DependenceParameter(Model model) =>
        model switch
        {
            StudentCopula student => student.Correlation,
            Clayton clayton => clayton.Theta,
            _ => ((MarshallOlkin)model).CommonHazard,
        };
}
