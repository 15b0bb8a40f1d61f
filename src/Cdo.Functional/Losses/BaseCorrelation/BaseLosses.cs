using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>Tranches under base correlation. Arbitrage is reported as a warning and never repaired.</summary>
internal static class BaseLosses
{
    /// <summary>A breach smaller than this share of a tranche is not worth a warning.</summary>
    private const double Slight = 1e-6;

    public static ExpectedLosses[] Compute(
        LossModel problem,
        BaseCorrelation model,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation resolution
    ) => ComputeWithSlopes(problem, model, tranches, timeline, conventions, resolution).Losses;

    public static LossLinearisation Linearise(
        LossModel problem,
        BaseCorrelation model,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation resolution
    ) => ComputeWithSlopes(problem, model, tranches, timeline, conventions, resolution).Recipe;

    private static (ExpectedLosses[] Losses, LossLinearisation Recipe) ComputeWithSlopes(
        LossModel problem,
        BaseCorrelation model,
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
        DualEstimate[][] lost = Array.ConvertAll(layers, _ => new DualEstimate[times.Length]),
            gone = Array.ConvertAll(layers, _ => new DualEstimate[times.Length]);
        var (approximation, warnings, ingredients) = (Approximation.None, new List<Warning>(), new List<LayerInput>());
        foreach (var (weight, points) in model.CurvesAt(timeline.Maturity))
        {
            var curve = new BaseCurve(
                problem with
                {
                    Call = problem.Call.WithoutProgress,
                },
                points,
                times,
                resolution,
                Math.Max(1, layers.Max(layer => layer.Loss.Scale)),
                ingredients
            );
            var losses = curve.Losses(
                layers.SelectMany(layer => new[] { layer.Loss.Lower, layer.Loss.Upper }),
                model.Interpolation
            );
            var retired = tranches
                .SelectMany(tranche => new[] { tranche.Attach, tranche.Detach })
                .Distinct()
                .ToDictionary(
                    strike => strike,
                    strike => conventions.RecoveryWriteDown ? curve.Retired(strike) : new DualEstimate[times.Length]
                );
            for (var i = 0; i < layers.Length; i++)
            {
                problem.Pool.Meter.Spend(1000 * times.Length);
                var (lower, upper, scale) = layers[i].Loss;
                for (var k = 0; k < times.Length; k++)
                {
                    var loss = weight * scale * (losses[upper][k] - losses[lower][k]);
                    lost[i][k] += loss;
                    gone[i][k] +=
                        loss + (weight * scale * (retired[tranches[i].Detach][k] - retired[tranches[i].Attach][k]));
                }
            }

            warnings.AddRange(OfCurve([.. curve.Stretches()]));
            approximation = curve.Approximation > approximation ? curve.Approximation : approximation;
        }

        static Estimate[] Estimates(DualEstimate[] curve) => Array.ConvertAll(curve, point => point.Estimate);
        static Dual[][] Duals(DualEstimate[][] curves) =>
            Array.ConvertAll(curves, curve => Array.ConvertAll(curve, point => point.Dual));
        var results = tranches.Select(
            (tranche, i) =>
                new ExpectedLosses(timeline, conventions, Estimates(lost[i]), Estimates(gone[i]), approximation)
                {
                    OutstandingShare = layers[i].Outstanding / tranche.Width,
                    Warnings =
                    [
                        .. warnings,
                        .. OfTranche(Text.Strikes(tranche.Attach, tranche.Detach), Estimates(lost[i]), times),
                    ],
                }
        );
        return ([.. results], new LossLinearisation(ingredients, Duals(lost), Duals(gone)));
    }

    private static bool IsNegative(Estimate estimate) => estimate.Value < -(estimate.Error + Slight);

    private static string Bp(Estimate share) => $"{Text.Invariant($"{1e4 * share.Value:0.##}")} bp";

    private static IEnumerable<Warning> OfTranche(string name, Estimate[] lost, double[] times)
    {
        var dates = Enumerable.Range(0, lost.Length);
        if (dates.MinBy(k => lost[k].Value) is var lowest && IsNegative(lost[lowest]))
            yield return new(
                WarningCode.NegativeLoss,
                "",
                $"the {name} tranche has an expected loss of {Bp(lost[lowest])} at {Text.Rounded(times[lowest])} years"
            );
        else if (dates.Skip(1).FirstOrDefault(k => IsNegative(lost[k] - lost[k - 1])) is > 0 and var falls)
            yield return new(
                WarningCode.LossFallsWithTime,
                "",
                $"the expected loss of the {name} tranche falls from {Bp(lost[falls - 1])} to {Bp(lost[falls])} at {Text.Rounded(times[falls])} years"
            );
    }

    private static IEnumerable<Warning> OfCurve((double From, double To, Estimate Loss)[] stretches)
    {
        for (var j = 0; j < stretches.Length; j++)
        {
            var (name, loss) = (Text.Strikes(stretches[j].From, stretches[j].To), stretches[j].Loss);
            if (IsNegative(loss))
                yield return new(
                    WarningCode.InconsistentQuotes,
                    "model.points",
                    $"the points give {name} an expected loss of {Bp(loss)} at maturity"
                );
            else if (j > 0 && IsNegative(stretches[j - 1].Loss - loss))
                yield return new(
                    WarningCode.InconsistentQuotes,
                    "model.points",
                    $"the points give {name} a higher expected loss at maturity, {Bp(loss)}, than the tranche below it, {Bp(stretches[j - 1].Loss)}"
                );
        }
    }

    public static Fin<ExpectedLosses[]> Compute(
        LossModel lossModel,
        BaseCorrelation model,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    ) =>
        Transitional.Catch(() =>
            Compute(lossModel with { Call = call }, model, tranches, timeline, conventions, discretisation)
        );

    public static Fin<LossLinearisation> Linearise(
        LossModel lossModel,
        BaseCorrelation model,
        IReadOnlyList<Tranche> tranches,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    ) =>
        Transitional.Catch(() =>
            Linearise(lossModel with { Call = call }, model, tranches, timeline, conventions, discretisation)
        );
}
