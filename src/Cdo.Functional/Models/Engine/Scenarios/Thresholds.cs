using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The rows of a threshold model at one date, and the quadrature rules that suit them. A name defaults when a x + b Z
/// falls below its threshold c. Given the factor x, that has probability H(offset - gain x), where the link H is the
/// distribution function of Z, the offset is c / b and the gain is a / b.
/// </summary>
internal sealed class Thresholds(int rows, Distribution link)
{
    /// <summary>Above this gain, equal steps would waste nodes where every name is certain to default.</summary>
    private const double SteepestEvenGain = 4;

    // The weights of the terms in the trapezoid rule's step. They are tuned: more buys digits with nodes.
    private const double SmoothnessWeight = 1.6;
    private const double PayoffTurnWeight = 0.5;

    /// <summary>
    /// Panels split themselves where a payoff turns, but only a turn that is not far narrower than they are. So their
    /// scale is at most this many times the turn's width. It is tuned.
    /// </summary>
    private const double MostTurnsInScale = 5.5;

    /// <summary>A payoff may turn anywhere near the link's centre, so narrowed panels cover this many scales.</summary>
    private const double NarrowedCoreScales = 2;

    /// <summary>The most credit that is taken for offsets being spread out, in scales of the link.</summary>
    private const double GreatestDispersion = 2;

    /// <summary>Keeps a pool that has no weight from dividing by zero.</summary>
    private const double LeastTotalShare = 1e-300;

    private SteepRegion[]? steepRegions;
    private double[]? offsetSlopes;

    public Distribution Link => link;

    public double[] Offsets { get; } = new double[rows];

    public double[] Gains { get; } = new double[rows];

    /// <summary>The derivative of each offset with respect to the row's marginal default probability.</summary>
    public double[] OffsetSlopes => offsetSlopes ??= new double[rows];

    /// <summary>Rows with these loadings on a factor of unit variance. Their offsets are still to be set.</summary>
    public static Thresholds FromLoadings(double[] loadings, Distribution link)
    {
        var thresholds = new Thresholds(loadings.Length, link);
        for (var row = 0; row < loadings.Length; row++)
            thresholds.Gains[row] = loadings[row] / FactorLoading.IdiosyncraticWeight(loadings[row]);
        return thresholds;
    }

    /// <summary>Sets a row's offset from its threshold c, given with its slope in the marginal, and its b.</summary>
    public void SetThreshold(int row, (double Value, double Slope) threshold, double idiosyncraticWeight)
    {
        Offsets[row] = threshold.Value / idiosyncraticWeight;
        OffsetSlopes[row] = threshold.Slope / idiosyncraticWeight;
    }

    /// <summary>The rule for a standard normal factor and a normal link: equal steps, wherever those will do.</summary>
    public QuadratureRule ChooseNormalRule(QuadratureSettings quadrature, WorkMeter meter)
    {
        var steepestGain = 0.0;
        var sumOfSquaredGains = 0.0;
        foreach (var gain in Gains)
        {
            steepestGain = gain > steepestGain ? gain : steepestGain;
            sumOfSquaredGains += gain * gain;
        }

        if (steepestGain == 0)
            return PointRule.Certain;
        if (steepestGain > SteepestEvenGain || quadrature.Kinked)
            return LayPanels(StandardNormal.Distribution, quadrature, meter);

        // Three widths in x set the step, and their inverse squares add: 1 for the factor's density, 1 / gain for the
        // link, and turn / gain for a payoff at its strike.
        var turn = MeasurePayoffTurn(quadrature);
        var densityAndLink = SmoothnessWeight * (1 + (steepestGain * steepestGain));
        var payoff = PayoffTurnWeight * sumOfSquaredGains / rows / (turn * turn);
        var step = 1 / (Math.Sqrt(densityAndLink + payoff) * quadrature.Density);
        var extent = StandardNormal.Distribution.FindRange(quadrature.Tail).High;
        return new TrapezoidRule(extent, step);
    }

    /// <summary>Panels over a factor's whole range.</summary>
    public QuadratureRule LayPanels(FactorDensity factor, QuadratureSettings quadrature, WorkMeter meter)
    {
        var (low, high) = factor.FindRange(quadrature.Tail);
        return LayPanels(factor, low, high, quadrature, meter);
    }

    /// <summary>Panels over a part of that range, which are narrow where some row's probability is steep.</summary>
    public QuadratureRule LayPanels(
        FactorDensity factor,
        double low,
        double high,
        QuadratureSettings quadrature,
        WorkMeter meter
    ) => PanelRule.LayPanels(factor, low, high, FindSteepRegions(quadrature), quadrature.Density, meter);

    private static bool CanMerge(SteepRegion last, SteepRegion next) =>
        last.Scale == next.Scale && Math.Abs(next.Centre - last.Centre) < last.Core + next.Scale;

    /// <summary>One region whose core covers the cores of both.</summary>
    private static SteepRegion Merge(SteepRegion last, SteepRegion next)
    {
        var low = Math.Min(last.Centre - last.Core, next.Centre - next.Core);
        var high = Math.Max(last.Centre + last.Core, next.Centre + next.Core);
        var halfWidth = (high - low) / 2;
        return next with { Centre = (low + high) / 2, Core = halfWidth, Reach = next.Reach + halfWidth };
    }

    /// <summary>Where each row's probability passes from 1 to 0, with neighbouring rows merged.</summary>
    private ReadOnlySpan<SteepRegion> FindSteepRegions(QuadratureSettings quadrature)
    {
        var linkRegion = NarrowForPayoffs(link.SteepRegion, quadrature);
        steepRegions ??= new SteepRegion[rows];
        var count = 0;
        for (var row = 0; row < rows; row++)
        {
            if (Gains[row] == 0)
                continue;

            var region = linkRegion.InFactorTerms(Offsets[row], Gains[row]);
            if (count > 0 && CanMerge(steepRegions[count - 1], region))
            {
                steepRegions[count - 1] = Merge(steepRegions[count - 1], region);
            }
            else
            {
                steepRegions[count] = region;
                count++;
            }
        }

        return steepRegions.AsSpan(0, count);
    }

    /// <summary>The link's steep region, made narrower if payoffs turn much faster than the link does.</summary>
    private SteepRegion NarrowForPayoffs(SteepRegion region, QuadratureSettings quadrature)
    {
        if (quadrature.Kinked)
            return region;

        var narrowing = Math.Min(1, MostTurnsInScale * MeasurePayoffTurn(quadrature));
        var extraCore = narrowing < 1 ? NarrowedCoreScales * region.Scale : 0;
        return region with { Scale = region.Scale * narrowing, Core = region.Core + extraCore };
    }

    /// <summary>
    /// The least change in the link's argument that moves the pool's conditional loss by its own standard deviation:
    /// sqrt(pi / 2n) for n equal names, and more when their offsets are spread, since fewer then turn together.
    /// </summary>
    private double MeasurePayoffTurn(QuadratureSettings quadrature)
    {
        var deviation = MeasureOffsetDeviation(quadrature.Shares);
        var dispersion = Math.Min(GreatestDispersion, deviation / link.SteepRegion.Scale);
        return Math.Sqrt(Math.PI / 2 * Math.Sqrt(1 + (dispersion * dispersion)) / quadrature.EffectiveNames);
    }

    /// <summary>
    /// The offsets' mean absolute deviation, weighted by share. By a standard deviation, a few riskless names would
    /// pass for a wide spread.
    /// </summary>
    private double MeasureOffsetDeviation(double[] shares)
    {
        var offsets = Offsets;
        var shareSums = Lane.Broadcast(LeastTotalShare);
        var offsetSums = Lanes.Zero;
        for (var row = 0; row < shares.Length; row += Lane.Width)
        {
            var share = Lane.Load(shares, row);
            shareSums += share;
            offsetSums = Lane.MultiplyAdd(share, Lane.Load(offsets, row), offsetSums);
        }

        var totalShare = Vector512.Sum(shareSums);
        var mean = Lane.Broadcast(Vector512.Sum(offsetSums) / totalShare);
        var deviationSums = Lanes.Zero;
        for (var row = 0; row < shares.Length; row += Lane.Width)
        {
            var deviation = Vector512.Abs(Lane.Load(offsets, row) - mean);
            deviationSums = Lane.MultiplyAdd(Lane.Load(shares, row), deviation, deviationSums);
        }

        return Vector512.Sum(deviationSums) / totalShare;
    }
}
