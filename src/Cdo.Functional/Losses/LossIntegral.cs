using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>What all dates of one computation share: the layers, their lattice and the sampling of the factors.</summary>
internal sealed class LossIntegral
{
    /// <summary>Nodes for this many names meet the tolerance of pooling even at a true kink, so cost stays linear in larger pools.</summary>
    private const double MostNamesResolved = 10_000;

    private readonly IntegralPurpose purpose;

    /// <param name="problem">The pool and its model.</param>
    /// <param name="quantity">What is summed.</param>
    /// <param name="layers">The payoffs.</param>
    /// <param name="resolution">The effort.</param>
    /// <param name="horizon">The last date, in years.</param>
    /// <param name="purpose">What is wanted besides the layers.</param>
    public LossIntegral(
        LossModel problem,
        Quantity quantity,
        IReadOnlyList<Layer> layers,
        Discretisation resolution,
        double horizon,
        IntegralPurpose purpose = IntegralPurpose.Layers
    )
    {
        (LossModel, Discretisation, WantedLayers, this.purpose) = (problem, resolution, layers, purpose);
        Exposure = Exposure.Create(problem.Pool, quantity, problem.Pool.Meter);
        var smallest = IsGranular ? 0 : Exposure.Smallest;
        Calls = new LayersAsCalls(layers, smallest, Exposure.Largest);
        var clusters = problem.Copula.CountClusters(problem.Pool);
        if (Calls.Strikes is [var lowest, ..] && (!IsGranular || clusters > 0))
        {
            Lattice Choose(double highest) =>
                IsGranular
                    ? Lattice.Granular(Exposure, highest, resolution.Fineness)
                    : Lattice.For(
                        Exposure,
                        lowest,
                        highest,
                        resolution.Fineness,
                        purpose == IntegralPurpose.Slopes,
                        Math.Max(1, 20 * Math.Min(clusters, 1))
                    );

            Lattice = Choose(purpose == IntegralPurpose.Distribution ? double.PositiveInfinity : Calls.Strikes[^1]);
            if (Lattice.Approximation != Approximation.None && purpose == IntegralPurpose.Slopes)
            {
                Lattice = Lattice.Reaching(Exposure, Calls.Strikes[^1] + (2 * Lattice.Unit));
            }
            else if (Lattice.Approximation != Approximation.None)
            {
                Probes = new LatticeErrorProbes(this, Lattice, horizon, clusters);
                Calls = new LayersAsCalls([.. layers, .. Probes.Layers], smallest, Exposure.Largest);
                Lattice =
                    purpose == IntegralPurpose.Distribution ? Lattice : Lattice.Reaching(Exposure, Calls.Strikes[^1]);
            }
        }

        var pooled = IsGranular || Approximation == Approximation.PooledSmallNames;
        var names =
            IsGranular ? MostNamesResolved
            : pooled ? Math.Min(3 * Exposure.EffectiveNames, MostNamesResolved)
            : Exposure.EffectiveNames;
        Quadrature = new QuadratureSettings(
            resolution.Density,
            resolution.Negligible / Calls.Bound,
            names,
            Exposure.Shares,
            purpose == IntegralPurpose.Slopes,
            IsGranular
        );
        NegligibleBucket = resolution.Negligible / (4 * (30 + Exposure.Amounts.Length));
    }

    public LossModel LossModel { get; }

    public WorkMeter Meter => LossModel.Pool.Meter;

    public Discretisation Discretisation { get; }

    public Exposure Exposure { get; }

    /// <summary>The layers asked for. They come first in <see cref="Calls"/>.</summary>
    public IReadOnlyList<Layer> WantedLayers { get; }

    public LayersAsCalls Calls { get; }

    /// <summary>None if no strike is inside the range of the sum, or if the conditional loss is its mean.</summary>
    public Lattice? Lattice { get; }

    public LatticeErrorProbes? Probes { get; }

    public QuadratureSettings Quadrature { get; }

    /// <summary>The weighted probability below which a bucket may be dropped.</summary>
    public double NegligibleBucket { get; }

    public Approximation Approximation => Lattice?.Approximation ?? Approximation.None;

    private bool IsGranular => LossModel.Method is LargePool;

    /// <summary>The error above which a panel is split once more. Pooling leaves a slight roughness that is not worth chasing.</summary>
    public double PanelBudget(int splits) =>
        Approximation == Approximation.PooledSmallNames
            ? splits < 4
                ? Discretisation.Target
                : double.PositiveInfinity
            : splits < 12
                ? Discretisation.Target / 8
                : double.PositiveInfinity;

    public LossConvolver? CreateConvolver(FactorModel conditioner) =>
        Lattice is null ? null
        : conditioner.Clusters.Count > 0 ? new ClusterConvolver(this, Lattice, conditioner.Clusters)
        : purpose == IntegralPurpose.Slopes && Array.TrueForAll(Lattice.Names, rung => rung.IsUnit)
            ? new UnitLossConvolver(Lattice, Meter)
        : CreateIndependentConvolver(Lattice);

    public LossConvolver CreateIndependentConvolver(Lattice lattice) =>
        LossModel.Method is Fourier ? new FourierConvolver(lattice, Meter) : new RecursionConvolver(lattice, Meter);

    /// <summary>The expected payoff of each wanted layer at each time: result[layer][time].</summary>
    public Estimate[][] ExpectByDate(double[] times)
    {
        Meter.SpendOnTable(3.0 * WantedLayers.Count * times.Length, "losses by tranche and date");
        var curves = new Estimate[WantedLayers.Count][];
        for (var i = 0; i < curves.Length; i++)
            curves[i] = new Estimate[times.Length];

        LossModel.Call.Loop(
            times.Length,
            () => new FactorIntegrator(this),
            (integrator, date) =>
            {
                var all =
                    Calls.Spreads.Length <= 64
                        ? stackalloc Estimate[Calls.Spreads.Length]
                        : new Estimate[Calls.Spreads.Length];
                integrator.MoveTo(times[date]);
                integrator.Integrate(times[date], Quadrature, all);
                for (var i = 0; i < curves.Length; i++)
                    curves[i][date] = EstimateLayer(all, i);
            }
        );
        return curves;
    }

    /// <summary>A wanted layer's estimate, with its lattice error, from the integrals of all layers.</summary>
    public Estimate EstimateLayer(ReadOnlySpan<Estimate> all, int layer) =>
        new(
            Math.Clamp(
                all[layer].Value,
                0,
                WantedLayers[layer].Scale * (WantedLayers[layer].Upper - WantedLayers[layer].Lower)
            ),
            all[layer].Quadrature,
            Probes?.Error(layer, all[WantedLayers.Count..]) ?? 0
        );

    public static LossIntegral Create(
        LossModel lossModel,
        Quantity quantity,
        IReadOnlyList<Layer> layers,
        Discretisation discretisation,
        double horizon,
        IntegralPurpose purpose,
        WorkMeter meter
    ) => new(lossModel, quantity, layers, discretisation, horizon, purpose);

    /// <summary>The expected payoff of one layer at one time.</summary>
    public static Fin<double> ExpectLayer(
        LossModel lossModel,
        Quantity quantity,
        Layer layer,
        Discretisation discretisation,
        double years,
        Call call
    ) =>
        Transitional.Catch(() =>
            new LossIntegral(lossModel with { Call = call }, quantity, [layer], discretisation, years)
                .ExpectByDate([years])[0][0]
                .Value
        );
}
