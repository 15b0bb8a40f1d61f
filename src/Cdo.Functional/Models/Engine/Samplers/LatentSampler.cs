using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// A copula by simulation: name i has the latent variable Scale x (Shifts[i] + Weights[i] x its own noise), and defaults
/// when its default probability reaches that variable's level in its own law. Cao et al. (2007), eq. 16.
/// </summary>
internal sealed class LatentSampler : DefaultSampler
{
    private readonly Action<LatentSampler, RandomStream, double> common;
    private readonly IQuantiles[]? sums;
    private readonly IQuantiles[]? own;
    private readonly double[] thresholds;
    private readonly double[] noise;
    private readonly double[] levels;
    private readonly int[] defaulted;

    /// <summary>One over each name's hazard if that is flat, and otherwise zero.</summary>
    private readonly double[] meanTimes;

    /// <param name="pool">The names.</param>
    /// <param name="horizon">The last time that matters.</param>
    /// <param name="common">Sets the shifts, and any weights and scale that vary, from a path's stream and principal uniform.</param>
    /// <param name="sums">The law of each row's latent variable, if not standard normal.</param>
    /// <param name="own">The law of each row's noise, if not standard normal.</param>
    public LatentSampler(
        Pool pool,
        double horizon,
        Action<LatentSampler, RandomStream, double> common,
        IQuantiles[]? sums = null,
        IQuantiles[]? own = null
    )
        : base(pool, horizon)
    {
        (this.common, this.sums, this.own, HasPrincipal) = (common, sums, own, true);
        (Shifts, Weights, thresholds, noise, levels, defaulted) = (
            new double[Padded],
            new double[Padded],
            new double[Padded],
            new double[Padded],
            new double[Padded],
            new int[Padded]
        );
        meanTimes = new double[PoolRowOf.Length];
        var marginals = new double[pool.Rows.Length];
        pool.DefaultProbabilities(horizon, marginals, pool.Meter);
        Array.Fill(thresholds, double.NegativeInfinity);
        for (var i = 0; i < PoolRowOf.Length; i++)
        {
            Work.Add(50);
            meanTimes[i] = pool.Rows[PoolRowOf[i]].Hazard is { Knots.IsEmpty: true } flat ? flat.TimeToReach(1) : 0;
            (thresholds[i], Weights[i]) = (
                marginals[PoolRowOf[i]] > 0 ? Threshold(PoolRowOf[i], marginals[PoolRowOf[i]]).Value : thresholds[i],
                1
            );
        }
    }

    public double[] Shifts { get; }

    public double[] Weights { get; }

    public double Scale { get; set; } = 1;

    /// <summary>The least weight that a name's own noise can have on any path.</summary>
    public double LeastWeight { get; set; } = 1;

    /// <summary>One factor with a loading for each row. <paramref name="factor"/> gives its value and the scale.</summary>
    public static LatentSampler OneFactor(
        Pool pool,
        double horizon,
        double[] loadings,
        Func<RandomStream, double, (double Value, double Scale)> factor,
        IQuantiles[]? sums = null,
        IQuantiles[]? own = null,
        bool keepsMarginals = true
    )
    {
        double[] byName = [];
        void Common(LatentSampler path, RandomStream stream, double principal)
        {
            (var value, path.Scale) = factor(stream, principal);
            Array.Clear(path.Shifts);
            MatrixKernel.AddScaled(value, byName, path.Shifts);
        }

        var sampler = new LatentSampler(pool, horizon, Common, sums, own) { KeepsMarginals = keepsMarginals };
        byName = new double[sampler.Shifts.Length];
        return sampler.WithWeights(name => Thresholds.OwnWeight(byName[name] = loadings[sampler.PoolRowOf[name]]));
    }

    public LatentSampler WithWeights(Func<int, double> byName)
    {
        for (var i = 0; i < PoolRowOf.Length; i++, Work.Add(10))
            LeastWeight = Math.Min(LeastWeight, Weights[i] = byName(i));
        return this;
    }

    /// <summary>A row's threshold at a default probability, and its slope in that probability.</summary>
    public (double Value, double Slope) Threshold(int row, double probability) =>
        sums?[row].At(probability)
        ?? (StandardNormal.Quantile(probability) is var value ? (value, 1 / StandardNormal.Density(value)) : default);

    /// <summary>The density of a name's latent variable given the common factors of the last path.</summary>
    public Lanes ConditionalDensity(int name, Lanes at)
    {
        Work.Add(own is null ? 20 : 800);
        var z = ((at / Scale) - Lane.Broadcast(Shifts[name])) / Weights[name];
        var density = own is null ? NormalKernel.Density(z) : default;
        for (var lane = 0; own is not null && lane < Lane.Width; lane++)
            density = density.WithElement(
                lane,
                own[PoolRowOf[name]].Cdf(z[lane]) is > 1e-12 and < 1 - 1e-12 and var level
                    ? 1 / own[PoolRowOf[name]].At(level).Slope
                    : 0
            );
        return density / (Scale * Weights[name]);
    }

    protected override void Fill(RandomStream stream, double principal)
    {
        common(this, stream, principal);
        if (own is null)
            stream.Normals(RandomChannel.Own, noise);
        for (var i = 0; own is not null && i < PoolRowOf.Length; i++)
        {
            Work.Add(50);
            noise[i] = own[PoolRowOf[i]].At(stream.Uniform(RandomChannel.Own, i)).Value;
        }

        var count = PathKernel.Below(Scale, Shifts, Weights, noise, thresholds, defaulted, levels);
        for (var i = 0; sums is not null && i < count; i++)
        {
            Work.Add(50);
            levels[i] = sums[PoolRowOf[defaulted[i]]].Cdf(levels[i]);
        }

        // From here each level is the integrated hazard at which the name defaults.
        for (var i = 0; i < count; i += Lane.Width)
        {
            var level = sums is null ? NormalKernel.Cdf(Lane.Load(levels, i)) : Lane.Load(levels, i);
            Lane.Store(-NormalKernel.Log(Lane.Clamp(Lanes.One - level, 1e-30, 1)), levels, i);
        }

        var events = Reserve(count);
        for (var i = 0; i < events.Length; i++)
        {
            var (name, level) = (defaulted[i], levels[i]);
            var time =
                meanTimes[name] > 0 ? level * meanTimes[name] : Pool.Rows[PoolRowOf[name]].Hazard.TimeToReach(level);
            events[i] = new(name, PoolRowOf[name], double.MinNative(time, Horizon));
        }

        for (var i = 0; Pool.HasTiers && i < count; i++)
            AddTiers(defaulted[i], PoolRowOf[defaulted[i]], -SpecialFunction.ExpM1(-levels[i]));
    }

    /// <summary>A name reaches a tier when that share of its default probability has reached its level.</summary>
    private void AddTiers(int name, int row, double level)
    {
        for (var tier = row + 1; tier <= row + Pool.Rows[row].Tiers && level < Pool.Rows[tier].Depth; tier++)
            Add(name, tier, Pool.Rows[row].Hazard.TimeToReach(-SpecialFunction.LogP1(-level / Pool.Rows[tier].Depth)));
    }

    public override LatentSampler LatentVariables => this;
}
