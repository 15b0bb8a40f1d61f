using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// Default times under a structural model: Nimmanunta (2006), eq. 3.19, step by step. Over a step of length h, a name's
/// process changes by sqrt(h) (a M + b Z), with a = sqrt(correlation) and b = sqrt(1 - correlation), for standardised
/// common and idiosyncratic increments M and Z. A default is placed at random within its step.
/// </summary>
/// <remarks>
/// Step k draws M at index k of <see cref="RandomChannel.Common"/>. It has two channels of its own, indexed by name:
/// one for Z, and one for what happens within the step. <see cref="RandomChannel.State"/> has the common part of the
/// latter at index k, and the draws that place defaults at the indices that steps do not reach.
/// </remarks>
internal sealed class StructuralSampler : DefaultSampler
{
    private const int ChannelsPerStep = 2;

    /// <summary>The index from which names draw their places within a step: beyond any step's own.</summary>
    private const int FirstPlacingIndex = 1 << 20;

    /// <summary>A touch that is less likely than e^-20 is not worth its random numbers.</summary>
    private const double GreatestTouchExponent = 20;

    private readonly double step;
    private readonly bool isContinuous;
    private readonly double commonWeight;
    private readonly double idiosyncraticWeight;
    private readonly ValueArray<LinearBarrier> barriers;

    /// <summary>How far each name is above its barrier, or zero once it has defaulted.</summary>
    private readonly double[] heights;

    private readonly double[] normals;

    private StructuralSampler(
        SimulatedPool simulated,
        FirstPassage passage,
        double correlation,
        ValueArray<LinearBarrier> barriers,
        WorkMeter meter
    )
        : base(simulated, meter)
    {
        step = passage.Step;
        isContinuous = passage.IsContinuous;
        commonWeight = Math.Sqrt(correlation);
        idiosyncraticWeight = Math.Sqrt(1 - correlation);
        this.barriers = barriers;
        heights = new double[PoolRowOf.Length];
        normals = new double[PaddedNames];
        KeepsMarginals = false;
    }

    /// <summary>The law of M, if not standard normal.</summary>
    private QuantileTable? CommonQuantiles { get; init; }

    /// <summary>The law of Z, if not standard normal.</summary>
    private QuantileTable? IdiosyncraticQuantiles { get; init; }

    public static Fin<DefaultSampler> Create(
        SimulatedPool simulated,
        FirstPassage passage,
        double correlation,
        ValueArray<LinearBarrier> barriers,
        WorkMeter meter
    )
    {
        if (passage.IsContinuous)
            return new StructuralSampler(simulated, passage, correlation, barriers, meter);

        // A process with a share of the variance changes over a step as the whole one does over that share of a step.
        Fin<QuantileTable> InvertIncrement(double share)
        {
            var years = Math.Max(FirstPassage.LeastVarianceShare, share) * passage.Step;
            return passage.TabulateIncrement(years, meter).Map(QuantileTable.Invert);
        }

        if (InvertIncrement(correlation).Failed(out var common, out var error))
            return error;
        if (InvertIncrement(1 - correlation).Failed(out var idiosyncratic, out error))
            return error;

        return new StructuralSampler(simulated, passage, correlation, barriers, meter)
        {
            CommonQuantiles = common,
            IdiosyncraticQuantiles = idiosyncratic,
        };
    }

    protected override void DrawDefaults(RandomStream stream, double principal)
    {
        for (var name = 0; name < heights.Length; name++)
            heights[name] = barriers[PoolRowOf[name]].Distance;
        for (var k = 0; k * step < Horizon; k++)
            TakeStep(stream, k);
    }

    private static int FirstChannelOfStep(int k) => RandomChannel.FirstDynamic + (ChannelsPerStep * k);

    private void TakeStep(RandomStream stream, int k)
    {
        var uniform = stream.Uniform(RandomChannel.Common, k);
        var commonPart =
            commonWeight * (CommonQuantiles?.QuantileAt(uniform).Value ?? StandardNormal.Quantile(uniform));
        var channel = FirstChannelOfStep(k);
        if (IdiosyncraticQuantiles is null)
            stream.FillNormals(channel, normals);

        var cost = IdiosyncraticQuantiles is null ? WorkCost.StructuralNormalStep : WorkCost.StructuralTabulatedStep;
        var deviation = Math.Sqrt(step);
        for (var name = 0; name < heights.Length; name++)
        {
            Work.Add(cost);
            var height = heights[name];
            if (height <= 0)
                continue;

            var increment = IdiosyncraticQuantiles?.QuantileAt(stream.Uniform(channel, name)).Value ?? normals[name];
            var change = deviation * (commonPart + (idiosyncraticWeight * increment));
            var nextHeight = height + change - (barriers[PoolRowOf[name]].Slope * step);
            var defaults = nextHeight <= 0 || (isContinuous && DrawTouch(stream, k, name, height, nextHeight));
            heights[name] = defaults ? 0 : nextHeight;
            if (defaults)
                AddDefault(name, PoolRowOf[name], DrawTimeWithinStep(stream, k, name));
        }
    }

    /// <summary>
    /// Whether a name touches its barrier between two heights y0 and y1 above it. A Brownian bridge does so with
    /// probability exp(-2 y0 y1 / h).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool DrawTouch(RandomStream stream, int k, int name, double height, double nextHeight)
    {
        var exponent = 2 * height * nextHeight / step;
        if (exponent >= GreatestTouchExponent)
            return false;

        var common = stream.Uniform(RandomChannel.State, k);
        var idiosyncratic = stream.Uniform(FirstChannelOfStep(k) + 1, name);
        return CorrelateUniforms(common, idiosyncratic) < Math.Exp(-exponent);
    }

    private double DrawTimeWithinStep(RandomStream stream, int k, int name)
    {
        var common = stream.Uniform(RandomChannel.State, ~k);
        var idiosyncratic = stream.Uniform(RandomChannel.State, FirstPlacingIndex + name);
        return step * (k + CorrelateUniforms(common, idiosyncratic));
    }

    /// <summary>
    /// A uniform for what happens to one name within a step, correlated across names like their processes:
    /// Phi(a Phi^-1(common) + b Phi^-1(idiosyncratic)).
    /// </summary>
    private double CorrelateUniforms(double common, double idiosyncratic)
    {
        var commonPart = commonWeight * StandardNormal.Quantile(common);
        var idiosyncraticPart = idiosyncraticWeight * StandardNormal.Quantile(idiosyncratic);
        return StandardNormal.Cdf(commonPart + idiosyncraticPart);
    }
}
