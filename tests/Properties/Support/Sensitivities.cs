namespace Cdo.Properties;

/// <summary>The library's risk figures, and the central differences that they are held to.</summary>
internal static class Sensitivities
{
    /// <summary>A premium, so that the risk of the annuity is tested along with that of the protection.</summary>
    public const double RunningBp = 300;

    /// <summary>The manual holds risk figures to this share of their central differences.</summary>
    public const double RelativeError = 1e-4;

    /// <summary>
    /// A figure near 0 has no relative error to speak of, so it is also allowed this share of the pool.
    /// </summary>
    private const double ErrorPerNotional = 1e-5;

    public static ValueArray<SwapRisk> MeasureSwaps(this Deal deal, params ValueArray<Measure> measures) =>
        deal.Risk(new RiskSettings { Measures = measures }).Ok().Results;

    /// <summary>(V(h) - V(-h)) / 2h for each swap. Dividing by h magnifies errors, so the prices are tight.</summary>
    public static double[] Differentiate(Func<double, Deal> bump, double step) =>
        DifferentiateAtOwnAccuracy(by => bump(by).WithTightAccuracy(), step);

    public static double[] DifferentiateAtOwnAccuracy(Func<double, Deal> bump, double step)
    {
        var up = bump(step).Prices();
        var down = bump(-step).Prices();
        return [.. up.Select((price, i) => (price.Value - down[i].Value) / (2 * step))];
    }

    /// <summary>For each swap, the sum of the hazard deltas of all names.</summary>
    public static IEnumerable<double> SumDeltasOverNames(Deal deal)
    {
        var names = deal.Portfolio.Names;
        var risks = deal.MeasureSwaps(Measure.HazardDeltas);
        return risks.Select(risk => risk.HazardDeltas.Select((delta, row) => delta * names[row].Count).Sum());
    }

    public static void AssertDeltasAddUpToParallelShift(Deal deal, double step)
    {
        Deal RaiseAllHazards(double by) => deal.WithNames(name => name.RaiseHazard(by));
        AssertAgree(deal, Differentiate(RaiseAllHazards, step), SumDeltasOverNames(deal));
    }

    /// <summary>Compares two lists of figures in money, with one figure for each of the deal's swaps.</summary>
    public static void AssertAgree(Deal deal, IEnumerable<double> expected, IEnumerable<double> actual)
    {
        double[] wanted = [.. expected];
        double[] found = [.. actual];
        var floor = ErrorPerNotional * Oracle.TotalNotional(deal);

        Assert.Equal(deal.Products.Count, wanted.Length);
        Assert.Equal(deal.Products.Count, found.Length);
        Assert.All(wanted.Index(), figure =>
            Near.Equal(figure.Item, found[figure.Index], floor + (RelativeError * Math.Abs(figure.Item)))
        );
    }
}
