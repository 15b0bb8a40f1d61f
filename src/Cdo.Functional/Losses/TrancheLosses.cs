using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>A tranche as two layers: losses eat it from below (Cao et al. 2007, eq. 3), and recovered amounts retire it from above.</summary>
internal readonly record struct TrancheLayers(Layer Loss, Layer Recovered)
{
    public static TrancheLayers Of(Tranche tranche)
    {
        var scale = 1 / tranche.Width;
        return new(new(tranche.Attach, tranche.Detach, scale), new(1 - tranche.Detach, 1 - tranche.Attach, scale));
    }
}

internal static class TrancheLosses
{
    /// <summary>The expected losses of tranches, all from one distribution at each date.</summary>
    public static ExpectedLosses[] Of(Problem problem, IReadOnlyList<Tranche> tranches, Timeline timeline, Conventions conventions, Resolution resolution)
    {
        var times = timeline.Times();
        var layers = tranches.Select(TrancheLayers.Of).ToArray();
        var losses = new Plan(problem, Quantity.Loss, Array.ConvertAll(layers, l => l.Loss), resolution, timeline.Maturity);
        var recoveries = conventions.RecoveryWriteDown
            ? new Plan(problem with { Execution = problem.Execution.Quiet }, Quantity.Recovered, Array.ConvertAll(layers, l => l.Recovered), resolution, timeline.Maturity)
            : null;

        var (lost, retired) = (losses.Expect(times), recoveries?.Expect(times));
        var approximation = recoveries?.Approximation > losses.Approximation ? recoveries.Approximation : losses.Approximation;
        return [.. lost.Select((loss, i) => new ExpectedLosses(timeline, conventions, loss, retired is null ? loss : Sum(loss, retired[i]), approximation))];
    }

    /// <summary>Notional lost plus notional retired.</summary>
    public static Estimate[] Sum(Estimate[] lost, Estimate[] retired)
    {
        var gone = new Estimate[lost.Length];
        for (var k = 0; k < gone.Length; k++)
            gone[k] = (lost[k] + retired[k]) with { Value = Math.Min(1, lost[k].Value + retired[k].Value) };
        return gone;
    }

    /// <summary>The whole pool as an index, which needs no model. A default retires the name's whole notional.</summary>
    public static ExpectedLosses OfIndex(Pool pool, Timeline timeline, Conventions conventions)
    {
        var probabilities = new double[pool.Rows.Length];
        Estimate[] lost = new Estimate[timeline.Periods.Count], gone = new Estimate[lost.Length];
        for (var k = 0; k < lost.Length; k++)
        {
            pool.DefaultProbabilities(timeline.Periods[k].End, probabilities);
            double loss = 0, defaulted = 0;
            for (var i = 0; i < probabilities.Length; i++)
            {
                var share = pool.Rows[i].Count * pool.Rows[i].Size * probabilities[i];
                (loss, defaulted) = (loss + (share * pool.Rows[i].Loss.Mean), defaulted + share);
            }

            (lost[k], gone[k]) = (new(loss, 1e-13 * loss), new(defaulted, 1e-13 * defaulted));
        }

        return new ExpectedLosses(timeline, conventions, lost, gone, Approximation.None);
    }
}
