using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// The expected losses of tranches under a factor copula. Each tranche is a <see cref="Layer"/> of the pool's loss, and
/// one <see cref="LossIntegral"/> gives them all from the same conditional distributions.
/// </summary>
internal static class TrancheLosses
{
    public static Fin<ExpectedLosses[]> Compute(
        LossModel lossModel,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    )
    {
        var times = timeline.EndTimes();
        var layers = CreateLayers(tranches, lossModel.Pool.Past, conventions);

        LossIntegral CreateIntegral(Quantity quantity, Converter<TrancheLayers, Layer> selectLayer) =>
            LossIntegral.Create(
                lossModel,
                quantity,
                Array.ConvertAll(layers, selectLayer),
                discretisation,
                timeline.Maturity,
                IntegralPurpose.Layers,
                call.Meter
            );

        var lossIntegral = CreateIntegral(Quantity.Loss, tranche => tranche.Loss);
        var recoveryIntegral = conventions.RecoveryWriteDown
            ? CreateIntegral(Quantity.Recovered, tranche => tranche.Recovered)
            : null;

        if (lossIntegral.ExpectByDate(times, call).Failed(out var losses, out var error))
            return error;

        var reductions = losses;
        var approximation = lossIntegral.Approximation;
        if (recoveryIntegral is not null)
        {
            if (recoveryIntegral.ExpectByDate(times, call.WithoutProgress).Failed(out var retired, out error))
                return error;

            reductions = [.. losses.Zip(retired, AddRetired)];
            if (recoveryIntegral.Approximation > approximation)
                approximation = recoveryIntegral.Approximation;
        }

        var results = new ExpectedLosses[tranches.Count];
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = new ExpectedLosses(timeline, conventions, losses[i], reductions[i], approximation)
            {
                OutstandingShare = layers[i].Outstanding / tranches[i].Width,
            };
        }

        return results;
    }

    public static TrancheLayers[] CreateLayers(
        IReadOnlyList<Tranche> tranches,
        PastDefaults past,
        Conventions conventions
    ) => [.. tranches.Select(tranche => TrancheLayers.Create(tranche, past, conventions))];

    /// <summary>A tranche's notional reduction by date: min(1, share lost + share retired by recoveries).</summary>
    public static Estimate[] AddRetired(Estimate[] lossByDate, Estimate[] retiredByDate)
    {
        var reductionByDate = new Estimate[lossByDate.Length];
        for (var date = 0; date < reductionByDate.Length; date++)
        {
            var reduction = lossByDate[date] + retiredByDate[date];
            reductionByDate[date] = reduction with { Value = Math.Min(1, reduction.Value) };
        }

        return reductionByDate;
    }
}
