using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>A pool, a joint law of its defaults, and how to compute.</summary>
internal sealed record Problem(Pool Pool, Copula Copula, Method Method, Execution Execution);

/// <summary>What all dates of one computation share: the layers, their lattice and the sampling of the factors.</summary>
internal sealed class Plan
{
    /// <summary>Nodes for this many names meet the tolerance of pooling even at a true kink, so cost stays linear in larger pools.</summary>
    private const double MostNamesResolved = 10_000;

    private readonly Purpose purpose;

    /// <param name="problem">The pool and its model.</param>
    /// <param name="quantity">What is summed.</param>
    /// <param name="layers">The payoffs.</param>
    /// <param name="resolution">The effort.</param>
    /// <param name="horizon">The last date, in years.</param>
    /// <param name="purpose">What is wanted besides the layers.</param>
    public Plan(
        Problem problem,
        Quantity quantity,
        IReadOnlyList<Layer> layers,
        Resolution resolution,
        double horizon,
        Purpose purpose = Purpose.Layers
    )
    {
        (Problem, Resolution, Wanted, this.purpose) = (problem, resolution, layers, purpose);
        Exposure = new Exposure(problem.Pool, quantity);
        var smallest = IsGranular ? 0 : Exposure.Smallest;
        Layers = new Layers(layers, smallest, Exposure.Largest);
        var clusters = problem.Copula.Clusters(problem.Pool);
        if (Layers.Strikes is [var lowest, ..] && (!IsGranular || clusters > 0))
        {
            Lattice Choose(double highest) =>
                IsGranular
                    ? Lattice.Granular(Exposure, highest, resolution.Fineness)
                    : Lattice.For(
                        Exposure,
                        lowest,
                        highest,
                        resolution.Fineness,
                        purpose == Purpose.Slopes,
                        Math.Max(1, 20 * Math.Min(clusters, 1))
                    );

            Lattice = Choose(purpose == Purpose.Distribution ? double.PositiveInfinity : Layers.Strikes[^1]);
            if (Lattice.Approximation != Approximation.None && purpose == Purpose.Slopes)
            {
                Lattice = Lattice.Reaching(Exposure, Layers.Strikes[^1] + (2 * Lattice.Unit));
            }
            else if (Lattice.Approximation != Approximation.None)
            {
                Probes = new BlurProbes(this, Lattice, horizon, clusters);
                Layers = new Layers([.. layers, .. Probes.Layers], smallest, Exposure.Largest);
                Lattice = purpose == Purpose.Distribution ? Lattice : Lattice.Reaching(Exposure, Layers.Strikes[^1]);
            }
        }

        var pooled = IsGranular || Approximation == Approximation.PooledSmallNames;
        var names =
            IsGranular ? MostNamesResolved
            : pooled ? Math.Min(3 * Exposure.EffectiveNames, MostNamesResolved)
            : Exposure.EffectiveNames;
        Sampling = new Sampling(
            resolution.Density,
            resolution.Negligible / Layers.Bound,
            names,
            Exposure.Shares,
            Meter,
            purpose == Purpose.Slopes,
            IsGranular
        );
        NegligibleBucket = resolution.Negligible / (4 * (30 + Exposure.Amounts.Length));
    }

    public Problem Problem { get; }

    public Meter Meter => Problem.Pool.Meter;

    public Resolution Resolution { get; }

    public Exposure Exposure { get; }

    /// <summary>The layers asked for. They come first in <see cref="Layers"/>.</summary>
    public IReadOnlyList<Layer> Wanted { get; }

    public Layers Layers { get; }

    /// <summary>None if no strike is inside the range of the sum, or if the conditional loss is its mean.</summary>
    public Lattice? Lattice { get; }

    public BlurProbes? Probes { get; }

    public Sampling Sampling { get; }

    /// <summary>The weighted probability below which a bucket may be dropped.</summary>
    public double NegligibleBucket { get; }

    public Approximation Approximation => Lattice?.Approximation ?? Approximation.None;

    private bool IsGranular => Problem.Method is LargePool;

    /// <summary>The error above which a panel is split once more. Pooling leaves a slight roughness that is not worth chasing.</summary>
    public double PanelBudget(int splits) =>
        Approximation == Approximation.PooledSmallNames
            ? splits < 4
                ? Resolution.Target
                : double.PositiveInfinity
            : splits < 12
                ? Resolution.Target / 8
                : double.PositiveInfinity;

    public ConditionalLaw? NewLaw(Conditioner conditioner) =>
        Lattice is null ? null
        : conditioner.Clusters.Count > 0 ? new ClusterLaw(this, Lattice, conditioner.Clusters)
        : purpose == Purpose.Slopes && Array.TrueForAll(Lattice.Rungs, rung => rung.IsUnit)
            ? new UnitLaw(Lattice, Meter)
        : IndependentLaw(Lattice);

    public ConditionalLaw IndependentLaw(Lattice lattice) =>
        Problem.Method is Fourier ? new FourierLaw(lattice, Meter) : new RecursionLaw(lattice, Meter);

    /// <summary>The expected payoff of each wanted layer at each time: result[layer][time].</summary>
    public Estimate[][] Expect(double[] times)
    {
        Meter.Hold(3.0 * Wanted.Count * times.Length, "losses by tranche and date");
        var curves = new Estimate[Wanted.Count][];
        for (var i = 0; i < curves.Length; i++)
            curves[i] = new Estimate[times.Length];

        Problem.Execution.For(
            times.Length,
            () => new Integrator(this),
            (integrator, date) =>
            {
                var all =
                    Layers.Spreads.Length <= 64
                        ? stackalloc Estimate[Layers.Spreads.Length]
                        : new Estimate[Layers.Spreads.Length];
                integrator.MoveTo(times[date]);
                integrator.Integrate(times[date], Sampling, all);
                for (var i = 0; i < curves.Length; i++)
                    curves[i][date] = Result(all, i);
            }
        );
        return curves;
    }

    /// <summary>A wanted layer's estimate, with its lattice error, from the integrals of all layers.</summary>
    public Estimate Result(ReadOnlySpan<Estimate> all, int layer) =>
        new(
            Math.Clamp(all[layer].Value, 0, Wanted[layer].Scale * (Wanted[layer].Upper - Wanted[layer].Lower)),
            all[layer].Quadrature,
            Probes?.Error(layer, all[Wanted.Count..]) ?? 0
        );
}

internal enum Purpose
{
    Layers,
    Distribution,
    Slopes,
}
