namespace Cdo.Functional.Losses;

/// <summary>
/// The distribution of an infinitely granular pool, whose loss is continuous. On a grid of unit u, the probability of
/// reaching point j is taken as the expected payoff of the layer from (j - 1) u to j u, scaled to pay at most 1. That
/// keeps every layer between grid points exact.
/// </summary>
internal static class GranularDistributions
{
    /// <summary>Tuned: the steps of the grid at a fineness of 1. Each is one more layer to integrate.</summary>
    private const double UsualSteps = 150;

    /// <summary>
    /// Tuned: the layers are thin, so an error this many times larger in each is still small in a tranche.
    /// </summary>
    private const double TargetMultiple = 100;

    public static Fin<LossDistribution[]> Compute(
        LossModel lossModel,
        Quantity quantity,
        double[] times,
        double largestLoss,
        Discretisation discretisation,
        Call call
    )
    {
        var steps = (int)(UsualSteps * discretisation.Fineness);
        var unit = largestLoss / steps;
        Layer[] layers = [.. Enumerable.Range(0, steps).Select(j => new Layer(j * unit, (j + 1) * unit, 1 / unit))];
        var integral = LossIntegral.Create(
            lossModel,
            quantity,
            layers,
            discretisation with
            {
                Target = TargetMultiple * discretisation.Target,
            },
            times[^1],
            IntegralPurpose.Layers,
            call.Meter
        );
        if (integral.ExpectByDate(times, call).Failed(out var payoffs, out var error))
            return error;

        return Enumerable.Range(0, times.Length).Select(date => DifferenceLayers(payoffs, date, unit)).ToArray();
    }

    /// <summary>P(j) = P(reaching j) - P(reaching j + 1). Rounding is not allowed to make the second larger.</summary>
    private static LossDistribution DifferenceLayers(Estimate[][] payoffs, int date, double unit)
    {
        var probabilities = new double[payoffs.Length + 1];
        var reachesPoint = 1.0;
        for (var j = 0; j < probabilities.Length; j++)
        {
            var layerAbove = j < payoffs.Length ? payoffs[j][date].Value : 0;
            var reachesNext = Math.Min(layerAbove, reachesPoint);
            probabilities[j] = reachesPoint - reachesNext;
            reachesPoint = reachesNext;
        }

        return new LossDistribution(unit, probabilities, Approximation.SplitLattice);
    }
}
