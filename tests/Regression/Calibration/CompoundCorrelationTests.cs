using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>The flat Gaussian correlations that give one tranche's quote. A mezzanine may have two, or none.</summary>
public class CompoundCorrelationTests
{
    /// <summary>A cell printed with no correlation, since none reaches its spread.</summary>
    private const double Unreachable = -1;

    /// <summary>A cell printed as 44.9, which breaks its column's order.</summary>
    private const double Misprinted = -2;

    /// <summary>Printed as unreachable. On the stand-in pool it is just under the peak, with close roots.</summary>
    private const double Borderline = -3;

    private const int Equity = 0;
    private const int Senior = 4;

    /// <summary>
    /// Laurent and Gregory (2004) price five tranches under five sectors, and print the implied correlations in
    /// percent. An equal pool stands in for the names, which the slides do not list.
    /// </summary>
    [Theory]
    [InlineData("0.2", new[] { 20.0, 20.0, 20.0, 20.0, 20.0 })]
    [InlineData("0.3", new[] { 22.2, 22.6, 22.1, 22.2, 22.0 })]
    [InlineData("0.4", new[] { 25.0, 27.6, 25.2, 24.6, 24.2 })]
    [InlineData("0.5", new[] { 28.5, Unreachable, 29.7, 27.3, 26.8 })]
    [InlineData("0.6", new[] { 32.8, Unreachable, 40.5, 30.6, 29.8 })]
    [InlineData("0.7", new[] { Misprinted, Unreachable, Borderline, 34.8, 33.1 })]
    [InlineData("0.8", new[] { 44.8, Unreachable, Unreachable, 41.3, 37.1 })]
    public void Laurent_and_Gregorys_implied_correlations_have_their_pattern(string intraSector, double[] printed)
    {
        var caseName = $"Five sectors, intra-sector correlation {intraSector}";
        var sectorDeal = ReferencePacks.All.FindDeal(ReferencePacks.LaurentGregoryCopulas, caseName);
        var quotes = sectorDeal.QuotedAtPar() with { Model = null };

        var implied = quotes.Calibrate().Ok().Results;

        Assert.Equal(printed.Length, implied.Count);
        foreach (var (cell, quote) in Enumerable.Zip(printed, implied))
            AssertHasRootsWherePrinted(cell, quote);

        // The senior tranche implies the lowest correlation of its row.
        var seniorRoot = implied[Senior].CompoundCorrelations.Value[0];
        var allRoots = implied.SelectMany(quote => quote.CompoundCorrelations.Value);
        Assert.All(allRoots, root => Near.AtMost(seniorRoot, root, 1e-5));

        // Mezzanine cells near their peak hang on the unlisted names. Those of the two monotone tranches do not.
        Near.Relative(printed[Senior] / 100, seniorRoot, 0.05);
        if (printed[Equity] != Misprinted)
            Near.Relative(printed[Equity] / 100, implied[Equity].CompoundCorrelations.Value[0], 0.05);
    }

    [Fact]
    public void Two_roots_are_found_however_close_and_the_range_is_right_when_there_is_none()
    {
        // The tranche's range of spreads, by brute force.
        const int Steps = 400;
        var correlations = Enumerable.Range(0, Steps + 1).Select(i => (double)i / Steps);
        var spreadsBp = correlations.Select(MezzanineSpreadBp).ToArray();
        var peakBp = spreadsBp.Max();

        var justUnderPeak = ImplyMezzanine(peakBp - 0.02);
        var overPeak = ImplyMezzanine(peakBp + 1);

        Assert.Equal(2, justUnderPeak.CompoundCorrelations.Value.Count);
        Near.Equal(peakBp, overPeak.Reachable.HighestBp, 0.01);
        Near.Equal(spreadsBp.Min(), overPeak.Reachable.LowestBp, 0.01);
    }

    private static void AssertHasRootsWherePrinted(double cell, ImpliedQuote quote)
    {
        var roots = quote.CompoundCorrelations.Value;
        if (cell == Unreachable)
        {
            Assert.Empty(roots);
            Assert.NotNull(quote.Reachable);
            return;
        }

        Assert.NotEmpty(roots);
        Assert.Null(quote.Reachable);
        if (cell == Borderline)
            Assert.InRange(roots[1] - roots[0], 0, 0.1);
    }

    private static double MezzanineSpreadBp(double correlation)
    {
        var deal = QuotedMezzanine(runningBp: 0) with { Model = new Gaussian(correlation) };
        return deal.Prices()[0].ParSpreadBp;
    }

    private static ImpliedQuote ImplyMezzanine(double runningBp) =>
        QuotedMezzanine(runningBp).Calibrate().Ok().Results[0];

    private static Deal QuotedMezzanine(double runningBp)
    {
        var mezzanine = new Tranche(0.06, 0.09) { RunningBp = runningBp };
        return ReferencePacks.Itraxx2008 with { Products = [mezzanine] };
    }
}
