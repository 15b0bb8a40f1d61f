using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>Each name's part in the pool's expected shortfall.</summary>
internal static class TailShares
{
    /// <summary>
    /// E[l g(L)] for the loss l of one name of each row, as a share of the pool, where g is the
    /// <see cref="TailIndicator"/>. Each is (1 - confidence) x the name's contribution, so on an exact lattice they sum
    /// over all names to (1 - confidence) x the expected shortfall of the loss still to come.
    /// </summary>
    /// <remarks>A lone name at risk takes the whole shortfall, and is given only its expected loss here.</remarks>
    /// <param name="lossModel">The pool and its model.</param>
    /// <param name="years">The horizon.</param>
    /// <param name="distribution">The distribution of the pool's loss then.</param>
    /// <param name="discretisation">The distribution's own, so that both have one lattice.</param>
    /// <param name="valueAtRisk">The value-at-risk of the loss still to come, as a share of the pool.</param>
    /// <param name="confidence">Its confidence.</param>
    /// <param name="call">The call.</param>
    public static Fin<double[]> Compute(
        LossModel lossModel,
        double years,
        LossDistribution distribution,
        Discretisation discretisation,
        double valueAtRisk,
        double confidence,
        Call call
    )
    {
        // If the value-at-risk is zero, every loss is in the tail.
        var pool = lossModel.Pool;
        var bucketAtRisk = (int)Math.Round(valueAtRisk / distribution.Unit);
        if (bucketAtRisk == 0 || pool.SurvivorCount == 1)
            return ExpectLossOfEachName(pool, years);

        var indicator = TailIndicator.Create(distribution, bucketAtRisk, confidence);
        var integral = LossIntegral.Create(
            lossModel,
            Quantity.Loss,
            LaySteeringLayers(indicator.Strikes, distribution.Unit),
            discretisation,
            years,
            IntegralPurpose.Distribution,
            call.Meter
        );
        return Integrate(integral, indicator, years, call.Meter).Map(byRow => GatherTiers(byRow, integral.Exposure));
    }

    private static double[] ExpectLossOfEachName(Pool pool, double years) =>
        Array.ConvertAll(pool.Rows.ToArray(), row => row.Size * row.Loss.Mean * (1 - row.Hazard.Factor(years)));

    /// <summary>
    /// The two ramps of the indicator, which make the quadrature resolve them. The third layer pays nothing: it is
    /// there for its low strike, since the lowest strike steers the choice of lattice.
    /// </summary>
    private static Layer[] LaySteeringLayers(double[] strikes, double unit) =>
        [
            new Layer(strikes[0], strikes[1], 1 / unit),
            new Layer(strikes[1], strikes[2], 1 / unit),
            new Layer(0, unit / 2, Scale: 0),
        ];

    private static Fin<double[]> Integrate(
        LossIntegral integral,
        TailIndicator indicator,
        double years,
        WorkMeter meter
    )
    {
        if (FactorIntegrator.Create(integral, meter).Failed(out var created, out var error))
            return error;

        using var integrator = created;
        if (integrator.MoveTo(years).Failed(out _, out error))
            return error;

        // With one risky name there is no strike inside the range of the loss, and nothing to integrate.
        if (integral.Calls.Strikes.Length == 0)
        {
            var meanLosses = integral.Exposure.ComputeMeansOfOneName();
            return meanLosses.Zip(integrator.Marginals, (meanLoss, probability) => meanLoss * probability).ToArray();
        }

        using var sums = new TailLossSums(integral, integrator.Convolver, indicator, meter);
        integrator.Integrate(integral.Quadrature, sums);
        return sums.SumByRow();
    }

    /// <summary>Adds each tier's part to that of the row that leads it.</summary>
    private static double[] GatherTiers(double[] byRow, Exposure exposure)
    {
        double[] gathered = [.. byRow];
        for (var row = gathered.Length - 1; row > 0; row--)
        {
            if (exposure.Amounts[row].IsTier)
                gathered[row - 1] += gathered[row];
        }

        return gathered;
    }
}
