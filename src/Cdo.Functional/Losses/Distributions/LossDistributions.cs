using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>Whole distributions: the conditional ones, weighted by their scenarios (Cao et al. 2007, eq. 12).</summary>
internal static class LossDistributions
{
    public static CheckedDistributions ComputeChecked(
        LossModel problem,
        Quantity quantity,
        double[] times,
        Accuracy accuracy
    )
    {
        var (fine, used) = ComputeRefined(problem, quantity, times, accuracy);
        var rough = Integrate(
            problem with
            {
                Call = problem.Call.WithoutProgress,
            },
            quantity,
            times,
            new(30 * used.Target, used.Density / 1.2, used.Fineness / 2)
        );
        return new([.. fine], [.. rough.Select(r => r.Distribution)], used.Target);
    }

    public static (LossDistribution[] ByDate, Discretisation Used) ComputeRefined(
        LossModel problem,
        Quantity quantity,
        double[] times,
        Accuracy accuracy
    )
    {
        var target = Discretisation.For(accuracy).Target;
        var (results, used) = (Discretisation.For(target / 1000) with { Fineness = 2 }).Refine(
            resolution => Integrate(problem, quantity, times, resolution),
            results =>
                results
                    .SelectMany(r => r.Probes)
                    .Select(probe =>
                        (1 / Math.Max(5 * target, probe.Lattice > 0 ? 500 * target * probe.Value : 0) * probe)
                        + ((probe.Lattice > 0 ? 0 : 50 / target) * probe)
                    )
                    .MaxBy(excess => excess.Error)
        );
        var past = problem.Pool.Past;
        var realised = quantity switch
        {
            Quantity.Loss => past.Loss,
            Quantity.Recovered => past.Recovered,
            _ => past.Defaults,
        };
        return ([.. results.Select(r => r.Distribution with { Realised = realised })], used);
    }

    /// <summary>The distribution when the rows default independently with the probabilities given.</summary>
    public static LossDistribution ComputeIndependent(Exposure exposure, double[] probabilities)
    {
        if (exposure.Largest == 0)
            return new(1, [1], Approximation.None);

        using var law = new RecursionConvolver(
            Lattice.For(exposure, exposure.Largest / 100, double.PositiveInfinity, 2),
            exposure.Meter
        );
        using var mixture = new Mixture(law.Lattice, exposure.Meter);
        mixture.Add(
            Vector512.CreateScalar(1.0),
            law.Convolve([.. probabilities.Select(Lane.Broadcast)], Lane.Broadcast(1e-100))
        );
        return mixture.Take();
    }

    private static (LossDistribution Distribution, Estimate[] Probes)[] Integrate(
        LossModel problem,
        Quantity quantity,
        double[] times,
        Discretisation resolution
    )
    {
        var exposure = Exposure.Create(problem.Pool, quantity, problem.Pool.Meter);
        if (exposure.Largest == 0)
            return [.. times.Select(_ => (new LossDistribution(1, [1], Approximation.None), (Estimate[])[default]))];

        // Layers across the whole range steer the quadrature, and tell whether it was fine enough.
        double[] strikes =
        [
            0,
            .. ((double[])[0.02, 0.05, 0.1, 0.17, 0.25, 0.35, 0.5, 0.7, 1]).Select(share => share * exposure.Largest),
        ];
        var plan = new LossIntegral(
            problem,
            quantity,
            [.. strikes.Zip(strikes.Skip(1), (a, b) => new Layer(a, b, 1 / (b - a)))],
            resolution,
            times[^1],
            IntegralPurpose.Distribution
        );
        plan.Meter.SpendOnTable(2 * ((plan.Lattice?.Top ?? 0) + 1.0) * times.Length, "distributions by date");
        if (plan.Lattice is null && problem.Method is LargePool)
            return OfLargePool(problem, quantity, times, resolution, exposure.Largest);

        var results = new (LossDistribution, Estimate[])[times.Length];
        problem.Call.Loop(
            times.Length,
            () => new FactorIntegrator(plan),
            (integrator, date) =>
            {
                var all = new Estimate[plan.Calls.Spreads.Length];
                using var mixture = plan.Lattice is null ? null : new Mixture(plan.Lattice, plan.Meter);
                integrator.MoveTo(times[date]);
                integrator.Integrate(times[date], plan.Quadrature, all, mixture);

                // One name with one loss has no strike inside its range, and so no lattice.
                var defaulted = exposure.Mean(integrator.Marginals) / exposure.Largest;
                var distribution = mixture?.Take()
                    ?? new LossDistribution(exposure.Largest, [1 - defaulted, defaulted], Approximation.None);
                results[date] = (
                    distribution,
                    [.. plan.WantedLayers.Select((_, layer) => plan.EstimateLayer(all, layer))]
                );
            }
        );
        return results;
    }

    /// <summary>The loss is continuous. Differences of thin layers put it on a grid and keep every layer between grid points exact.</summary>
    private static (LossDistribution, Estimate[])[] OfLargePool(
        LossModel problem,
        Quantity quantity,
        double[] times,
        Discretisation resolution,
        double largest
    )
    {
        var count = (int)(150 * resolution.Fineness);
        var unit = largest / count;
        var reached = new LossIntegral(
            problem,
            quantity,
            [.. Enumerable.Range(0, count).Select(j => new Layer(j * unit, (j + 1) * unit, 1 / unit))],
            resolution with
            {
                Target = 100 * resolution.Target,
            },
            times[^1]
        ).ExpectByDate(times);
        return
        [
            .. times.Select(
                (_, date) =>
                {
                    double[] above = [1, .. reached.Select(layer => layer[date].Value), 0];
                    for (var j = 1; j < above.Length; j++)
                        above[j] = Math.Min(above[j], above[j - 1]);
                    return (
                        new LossDistribution(
                            unit,
                            [.. above.Zip(above.Skip(1), (a, b) => a - b)],
                            Approximation.SplitLattice
                        ),
                        (Estimate[])[default]
                    );
                }
            ),
        ];
    }

    private sealed class Mixture(Lattice lattice, WorkMeter meter) : IBlockObserver, IDisposable
    {
        private readonly Scratch sums = new(lattice.Top + 1, meter);

        public void Dispose() => sums.Dispose();

        public bool Accept(
            FactorScenarios strand,
            Lanes nodes,
            Lanes weights,
            ReadOnlySpan<Lanes> probabilities,
            scoped in ConditionalLossBuckets band
        )
        {
            Add(weights, band);
            return band.High > 0;
        }

        public void Add(Lanes weights, scoped in ConditionalLossBuckets band)
        {
            var total = sums.Span;
            for (var j = band.Low; j <= band.High; j++)
                total[j] = Lane.MultiplyAdd(weights, band.Buckets[j], total[j]);
        }

        /// <summary>The good states that were not visited hold no loss, so no loss takes what is left.</summary>
        public LossDistribution Take()
        {
            var probabilities = new double[sums.Length];
            for (var j = 1; j < probabilities.Length; j++)
                probabilities[j] = Math.Max(0, Vector512.Sum(sums.Span[j]));
            var some = probabilities.Sum();
            probabilities[0] = Math.Max(0, 1 - some);
            return new(
                lattice.Unit,
                some > 1 ? Array.ConvertAll(probabilities, p => p / some) : probabilities,
                lattice.Approximation
            );
        }
    }

    public static Fin<RefinedDistributions> ComputeRefined(
        LossModel lossModel,
        Quantity quantity,
        double[] times,
        Accuracy accuracy,
        Call call
    ) =>
        Transitional.Catch(() =>
        {
            var (byDate, used) = ComputeRefined(lossModel with { Call = call }, quantity, times, accuracy);
            return new RefinedDistributions(byDate, used);
        });
}
