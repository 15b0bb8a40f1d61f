using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// A copula by simulation: Cao et al. (2007), eq. 16. On each path, name i has the latent variable
/// X = Scale (Shifts[i] + NoiseWeights[i] Z), where Z is its own noise and the rest comes from the common factors. If X
/// has the distribution function F, the name defaults when its default probability reaches F(X).
/// </summary>
internal abstract class LatentSampler : DefaultSampler
{
    /// <summary>Keeps the logarithm of a survival probability finite.</summary>
    private const double LeastSurvival = 1e-30;

    /// <summary>
    /// Further into a tail than this probability, a table's slope is not sound, and the density is 0.
    /// </summary>
    private const double TabulatedTail = 1e-12;

    private readonly IQuantiles[]? latentQuantiles;
    private readonly IQuantiles[]? noiseQuantiles;

    /// <summary>Each name defaults by the horizon if its latent variable is at or below this.</summary>
    private readonly double[] horizonThresholds;

    /// <summary>One over each name's hazard if that is flat, and otherwise zero.</summary>
    private readonly double[] meanDefaultTimes;

    private readonly double[] noise;

    /// <summary>The names that default on the path, at the start of the array.</summary>
    private readonly int[] defaulters;

    /// <summary>For each of those: first its latent variable, and then the integrated hazard at its default.</summary>
    private readonly double[] triggers;

    /// <param name="simulated">The names and the horizon.</param>
    /// <param name="latentQuantiles">The law of each row's latent variable, if not standard normal.</param>
    /// <param name="noiseQuantiles">The law of each row's noise, if not standard normal.</param>
    /// <param name="meter">Counts the work.</param>
    protected LatentSampler(
        SimulatedPool simulated,
        IQuantiles[]? latentQuantiles,
        IQuantiles[]? noiseQuantiles,
        WorkMeter meter
    )
        : base(simulated, meter)
    {
        this.latentQuantiles = latentQuantiles;
        this.noiseQuantiles = noiseQuantiles;
        HasPrincipal = true;
        Shifts = new double[PaddedNames];
        NoiseWeights = new double[PaddedNames];
        horizonThresholds = new double[PaddedNames];
        noise = new double[PaddedNames];
        defaulters = new int[PaddedNames];
        triggers = new double[PaddedNames];
        meanDefaultTimes = new double[PoolRowOf.Length];

        var marginals = new double[Pool.Rows.Length];
        Pool.DefaultProbabilities(Horizon, marginals, meter);

        // Riskless names and the padding keep a threshold that nothing falls below.
        Array.Fill(horizonThresholds, double.NegativeInfinity);
        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            Work.Add(WorkCost.LatentThreshold);
            var row = PoolRowOf[name];
            var hazard = Pool.Rows[row].Hazard;
            meanDefaultTimes[name] = hazard.Knots.IsEmpty ? hazard.TimeToReach(1) : 0;
            NoiseWeights[name] = 1;
            if (marginals[row] > 0)
                horizonThresholds[name] = ThresholdAt(row, marginals[row]).Value;
        }
    }

    /// <summary>The least weight that a name's own noise can have on any path.</summary>
    public double LeastNoiseWeight { get; protected set; } = 1;

    public sealed override LatentSampler LatentVariables => this;

    /// <summary>The common factors' part in each name's latent variable.</summary>
    protected double[] Shifts { get; }

    /// <summary>The weight of each name's noise. It is 1 until it is set.</summary>
    protected double[] NoiseWeights { get; }

    /// <summary>A multiplier of all the latent variables, as under Student's copula.</summary>
    protected double Scale { get; set; } = 1;

    /// <summary>A row's threshold at a default probability, and its slope in that probability.</summary>
    public (double Value, double Slope) ThresholdAt(int row, double probability)
    {
        if (latentQuantiles is not null)
            return latentQuantiles[row].QuantileAt(probability);

        var threshold = StandardNormal.Quantile(probability);
        return (threshold, 1 / StandardNormal.Density(threshold));
    }

    /// <summary>The density of a name's latent variable, given the common factors of the last path.</summary>
    public Lanes ConditionalDensity(int name, Lanes at)
    {
        Work.Add(noiseQuantiles is null ? WorkCost.LatentNormalDensities : WorkCost.LatentTabulatedDensities);
        var impliedNoise = ((at / Scale) - Lane.Broadcast(Shifts[name])) / NoiseWeights[name];
        var noiseDensity = noiseQuantiles is null
            ? NormalKernel.Density(impliedNoise)
            : LookUpDensity(noiseQuantiles[PoolRowOf[name]], impliedNoise);
        return noiseDensity / (Scale * NoiseWeights[name]);
    }

    /// <summary>Sets a path's <see cref="Shifts"/>, and its noise weights and scale if those vary.</summary>
    protected abstract void DrawFactors(RandomStream stream, double principal);

    /// <summary>Sets noise weights that are the same on every path.</summary>
    protected void SetNoiseWeights(Func<int, double> weightOfName)
    {
        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            NoiseWeights[name] = weightOfName(name);
            LeastNoiseWeight = Math.Min(LeastNoiseWeight, NoiseWeights[name]);
            Work.Add(WorkCost.LatentNoiseWeight);
        }
    }

    protected sealed override void DrawDefaults(RandomStream stream, double principal)
    {
        DrawFactors(stream, principal);
        DrawNoise(stream);
        var count = PathKernel.FindDefaulters(
            Scale,
            Shifts,
            NoiseWeights,
            noise,
            horizonThresholds,
            defaulters,
            triggers
        );
        ConvertTriggersToHazards(count);
        AddDefaultTimes(count);
        if (!Pool.HasTiers)
            return;

        for (var i = 0; i < count; i++)
            AddTiers(defaulters[i], triggers[i]);
    }

    /// <summary>A density is one over the slope of the quantile.</summary>
    private static Lanes LookUpDensity(IQuantiles quantiles, Lanes at)
    {
        var density = Lanes.Zero;
        for (var lane = 0; lane < Lane.Width; lane++)
        {
            var probability = quantiles.Cdf(at[lane]);
            if (probability is > TabulatedTail and < 1 - TabulatedTail)
                density = density.WithElement(lane, 1 / quantiles.QuantileAt(probability).Slope);
        }

        return density;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawNoise(RandomStream stream)
    {
        if (noiseQuantiles is null)
        {
            stream.FillNormals(RandomChannel.Idiosyncratic, noise);
            return;
        }

        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            Work.Add(WorkCost.LatentTableLookUp);
            var uniform = stream.Uniform(RandomChannel.Idiosyncratic, name);
            noise[name] = noiseQuantiles[PoolRowOf[name]].QuantileAt(uniform).Value;
        }
    }

    /// <summary>Replaces each defaulter's latent variable X with -ln(1 - F(X)).</summary>
    [MethodImpl(Lane.CompileAlone)]
    private void ConvertTriggersToHazards(int count)
    {
        // A table gives F for one name at a time. The normal F is taken below, for eight at once.
        if (latentQuantiles is not null)
        {
            for (var i = 0; i < count; i++)
            {
                Work.Add(WorkCost.LatentTableLookUp);
                triggers[i] = latentQuantiles[PoolRowOf[defaulters[i]]].Cdf(triggers[i]);
            }
        }

        for (var i = 0; i < count; i += Lane.Width)
        {
            var trigger = Lane.Load(triggers, i);
            var probability = latentQuantiles is null ? NormalKernel.Cdf(trigger) : trigger;
            var survival = Lane.Clamp(Lanes.One - probability, LeastSurvival, 1);
            Lane.Store(-NormalKernel.Log(survival), triggers, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDefaultTimes(int count)
    {
        var defaults = ReserveDefaults(count);
        for (var i = 0; i < defaults.Length; i++)
        {
            var name = defaulters[i];
            var row = PoolRowOf[name];
            var meanTime = meanDefaultTimes[name];
            var time = meanTime > 0 ? triggers[i] * meanTime : Pool.Rows[row].Hazard.TimeToReach(triggers[i]);

            // The threshold has put the default within the horizon, which rounding must not undo.
            defaults[i] = new DefaultEvent(name, row, double.MinNative(time, Horizon));
        }
    }

    /// <summary>
    /// Under Krekel's recovery, a tier stands for a share of a name's defaults, its depth. The name reaches the tier
    /// when depth x its default probability reaches F(X).
    /// </summary>
    private void AddTiers(int name, double integratedHazard)
    {
        var row = PoolRowOf[name];
        var probability = -SpecialFunction.ExpM1(-integratedHazard);
        var lastTier = row + Pool.Rows[row].Tiers;
        for (var tier = row + 1; tier <= lastTier; tier++)
        {
            var depth = Pool.Rows[tier].Depth;
            if (probability >= depth)
                break;

            var hazardAtTier = -SpecialFunction.LogP1(-probability / depth);
            AddDefault(name, tier, Pool.Rows[row].Hazard.TimeToReach(hazardAtTier));
        }
    }
}
