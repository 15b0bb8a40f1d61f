using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// Tranches under base correlation. The tranche from A to D loses (B(D) - B(A)) / (D - A), where B is the base loss of
/// a <see cref="BaseCurve"/>. Between the maturities of two curves, it loses a weighted sum of what each gives.
/// Arbitrage is reported as a warning and never repaired.
/// </summary>
internal static class BaseLosses
{
    public static Fin<ExpectedLosses[]> Compute(
        LossModel lossModel,
        BaseCorrelation model,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    )
    {
        var outcome = SumOverCurves(lossModel, model, tranches, timeline, conventions, discretisation, call);
        if (outcome.Failed(out var sum, out var error))
            return error;

        var times = timeline.EndTimes();
        ExpectedLosses DescribeTranche(Tranche tranche, int index)
        {
            var lossByDate = DropSlopes(sum.Tranches[index].Loss);
            var reductionByDate = DropSlopes(sum.Tranches[index].NotionalReduction);
            var layers = TrancheLayers.Create(tranche, lossModel.Pool.Past, conventions);
            var name = Text.ShowStrikes(tranche.Attach, tranche.Detach);
            return new ExpectedLosses(timeline, conventions, lossByDate, reductionByDate, sum.Approximation)
            {
                OutstandingShare = layers.Outstanding / tranche.Width,
                Warnings = [.. sum.CurveWarnings, .. ArbitrageWarnings.FindInTranche(name, lossByDate, times)],
            };
        }

        return tranches.Select(DescribeTranche).ToArray();
    }

    /// <summary>
    /// The same losses, to first order in the layers under the Gaussian copula that they are built from.
    /// </summary>
    public static Fin<LossLinearisation> Linearise(
        LossModel lossModel,
        BaseCorrelation model,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    ) =>
        from sum in SumOverCurves(lossModel, model, tranches, timeline, conventions, discretisation, call)
        select new LossLinearisation(
            sum.Inputs,
            Array.ConvertAll(sum.Tranches, tranche => DropErrors(tranche.Loss)),
            Array.ConvertAll(sum.Tranches, tranche => DropErrors(tranche.NotionalReduction))
        );

    private static Fin<CurveSum> SumOverCurves(
        LossModel lossModel,
        BaseCorrelation model,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    )
    {
        var meter = call.Meter;
        var past = lossModel.Pool.Past;
        var times = timeline.EndTimes();
        var layers = Array.ConvertAll(TrancheLosses.CreateLayers(tranches, past, conventions), both => both.Loss);
        var strikes = layers.SelectMany(layer => new[] { layer.Lower, layer.Upper });
        var largestScale = Math.Max(1, layers.Max(layer => layer.Scale));
        var integrator = new GaussianLayerIntegrator(
            lossModel,
            times,
            discretisation,
            largestScale,
            call.WithoutProgress
        );

        var totals = Array.ConvertAll(layers, _ => DualTrancheLoss.CreateZero(times.Length));
        List<Warning> warnings = [];
        foreach (var (weight, points) in model.CurvesAt(timeline.Maturity))
        {
            var largestLoss = Exposure.Create(lossModel.Pool, Quantity.Loss, meter).Largest;
            if (BaseCurve.Create(points, past.Loss, largestLoss, integrator).Failed(out var curve, out var error))
                return error;
            if (curve.ExpectBaseLosses(strikes, model.Interpolation, integrator, meter).Failed(out var lost, out error))
                return error;
            if (ExpectRetired(curve, tranches, past, conventions, integrator).Failed(out var retired, out error))
                return error;

            for (var i = 0; i < totals.Length; i++)
            {
                meter.Spend(WorkCost.BaseTrancheDuals(times.Length));
                totals[i] = totals[i].Add(SubtractBases(tranches[i], layers[i], weight, lost, retired));
            }

            warnings.AddRange(ArbitrageWarnings.FindInCurve(curve.DescribeIntervals()));
        }

        return new CurveSum(totals, [.. integrator.Inputs], [.. warnings], integrator.Approximation);
    }

    /// <summary>
    /// What recoveries retire, by date, of the base tranche that ends at each of the tranches' strikes.
    /// </summary>
    private static Fin<Dictionary<double, DualEstimate[]>> ExpectRetired(
        BaseCurve curve,
        IReadOnlyList<Tranche> tranches,
        PastDefaults past,
        Conventions conventions,
        GaussianLayerIntegrator integrator
    )
    {
        var strikes = tranches.SelectMany(tranche => new[] { tranche.Attach, tranche.Detach }).Distinct();
        if (!conventions.RecoveryWriteDown)
            return strikes.ToDictionary(strike => strike, _ => new DualEstimate[curve.Dates]);

        Dictionary<double, DualEstimate[]> retiredByStrike = [];
        foreach (var strike in strikes)
        {
            if (curve.ExpectRetired(strike, past.Recovered, integrator).Failed(out var retired, out var error))
                return error;

            retiredByStrike[strike] = retired;
        }

        return retiredByStrike;
    }

    /// <summary>One curve's weighted part in a tranche: its upper base tranche less its lower.</summary>
    private static DualTrancheLoss SubtractBases(
        Tranche tranche,
        Layer layer,
        double weight,
        Dictionary<double, DualEstimate[]> lossByStrike,
        Dictionary<double, DualEstimate[]> retiredByStrike
    )
    {
        var scale = weight * layer.Scale;
        var lossByDate = new DualEstimate[lossByStrike[layer.Upper].Length];
        var reductionByDate = new DualEstimate[lossByDate.Length];
        for (var date = 0; date < lossByDate.Length; date++)
        {
            var lost = lossByStrike[layer.Upper][date] - lossByStrike[layer.Lower][date];
            var retired = retiredByStrike[tranche.Detach][date] - retiredByStrike[tranche.Attach][date];
            lossByDate[date] = scale * lost;
            reductionByDate[date] = lossByDate[date] + (scale * retired);
        }

        return new DualTrancheLoss(lossByDate, reductionByDate);
    }

    private static Estimate[] DropSlopes(DualEstimate[] byDate) => Array.ConvertAll(byDate, amount => amount.Estimate);

    private static Dual[] DropErrors(DualEstimate[] byDate) => Array.ConvertAll(byDate, amount => amount.Dual);

    /// <summary>The tranches' losses, summed over the curves, with what was met on the way.</summary>
    private sealed record CurveSum(
        DualTrancheLoss[] Tranches,
        LayerInput[] Inputs,
        Warning[] CurveWarnings,
        Approximation Approximation
    );
}
