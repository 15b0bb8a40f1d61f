using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

internal static class TrancheLosses
{
    /// <summary>The expected losses of tranches, all from one distribution at each date.</summary>
    public static ExpectedLosses[] Compute(
        LossModel problem,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation resolution
    )
    {
        var times = timeline.EndTimes();
        var layers = tranches
            .Select(tranche => TrancheLayers.Create(tranche, problem.Pool.Past, conventions))
            .ToArray();
        var losses = new LossIntegral(
            problem,
            Quantity.Loss,
            Array.ConvertAll(layers, l => l.Loss),
            resolution,
            timeline.Maturity
        );
        var recoveries = conventions.RecoveryWriteDown
            ? new LossIntegral(
                problem with
                {
                    Call = problem.Call.WithoutProgress,
                },
                Quantity.Recovered,
                Array.ConvertAll(layers, l => l.Recovered),
                resolution,
                timeline.Maturity
            )
            : null;

        var (lost, retired) = (losses.ExpectByDate(times), recoveries?.ExpectByDate(times));
        var approximation =
            recoveries?.Approximation > losses.Approximation ? recoveries.Approximation : losses.Approximation;
        return
        [
            .. lost.Select(
                (loss, i) =>
                    new ExpectedLosses(
                        timeline,
                        conventions,
                        loss,
                        retired is null ? loss : Sum(loss, retired[i]),
                        approximation
                    )
                    {
                        OutstandingShare = layers[i].Outstanding / tranches[i].Width,
                    }
            ),
        ];
    }

    /// <summary>Notional lost plus notional retired.</summary>
    public static Estimate[] Sum(Estimate[] lost, Estimate[] retired)
    {
        var gone = new Estimate[lost.Length];
        for (var k = 0; k < gone.Length; k++)
            gone[k] = (lost[k] + retired[k]) with { Value = Math.Min(1, lost[k].Value + retired[k].Value) };
        return gone;
    }

    public static Fin<ExpectedLosses[]> Compute(
        LossModel lossModel,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    ) =>
        Transitional.Catch(() =>
            Compute(lossModel with { Call = call }, tranches, timeline, conventions, discretisation)
        );
}
