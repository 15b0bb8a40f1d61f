using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>The conditional default probability of row i is Link.Cdf(Offsets[i] - Gains[i] x).</summary>
internal sealed class Thresholds(int rows, Distribution link)
{
    /// <summary>The least weight of a name's own factor. It stands in for none, moving a price by about as much.</summary>
    public const double LeastOwnWeight = 1e-8;

    /// <summary>Above this gain, equal steps would waste nodes where every name is certain to default.</summary>
    private const double SteepestEvenGain = 4;

    private SteepRegion[] features = [];
    private double[]? offsetSlopes;

    public Distribution Link => link;

    public double[] Offsets { get; } = new double[rows];

    public double[] Gains { get; } = new double[rows];

    /// <summary>The derivative of each offset with respect to the row's marginal default probability.</summary>
    public double[] OffsetSlopes => offsetSlopes ??= new double[rows];

    /// <summary>sqrt(1 - loading^2).</summary>
    public static double OwnWeight(double loading) =>
        Math.Max(LeastOwnWeight, Math.Sqrt((1 - loading) * (1 + loading)));

    /// <summary>The thresholds of names with these loadings on a factor of unit variance.</summary>
    public static Thresholds For(double[] loadings, Distribution link)
    {
        var thresholds = new Thresholds(loadings.Length, link);
        for (var i = 0; i < loadings.Length; i++)
            thresholds.Gains[i] = loadings[i] / OwnWeight(loadings[i]);
        return thresholds;
    }

    /// <summary>Sets a row's default threshold, and its slope in the marginal, for a latent variable with this weight on its own factor.</summary>
    public void Set(int row, (double Value, double Slope) threshold, double ownWeight) =>
        (Offsets[row], OffsetSlopes[row]) = (threshold.Value / ownWeight, threshold.Slope / ownWeight);

    /// <summary>The rule for a standard normal factor and a normal link.</summary>
    public QuadratureRule NormalRule(QuadratureSettings sampling)
    {
        double steepest = 0,
            squares = 0;
        foreach (var gain in Gains)
            (steepest, squares) = (gain > steepest ? gain : steepest, squares + (gain * gain));
        if (steepest == 0)
            return PointRule.Certain;
        if (steepest > SteepestEvenGain || sampling.Kinked)
            return Panels(StandardNormal.Distribution, sampling);

        // Three things set the step: the factor's density, the link, and the turn of a payoff at its strike.
        var turn = Turn(sampling);
        var frequency = Math.Sqrt((1.6 * (1 + (steepest * steepest))) + (0.5 * squares / rows / (turn * turn)));
        return new TrapezoidRule(
            StandardNormal.Distribution.Window(sampling.Tail).High,
            1 / (frequency * sampling.Density)
        );
    }

    /// <summary>Panels over a factor's whole range.</summary>
    public QuadratureRule Panels(FactorDensity factor, QuadratureSettings sampling)
    {
        var (low, high) = factor.Window(sampling.Tail);
        return PanelRule.Lay(factor, low, high, Features(sampling), sampling.Density, sampling.Meter);
    }

    /// <summary>Where each row's probability passes from 1 to 0, with neighbouring rows merged.</summary>
    public ReadOnlySpan<SteepRegion> Features(QuadratureSettings sampling)
    {
        // Panels split themselves where a payoff turns, but only a turn that is not far narrower than they are.
        var shape = link.SteepRegion;
        var narrowing = sampling.Kinked ? 1 : Math.Min(1, 5.5 * Turn(sampling));
        shape = shape with
        {
            Scale = shape.Scale * narrowing,
            Core = shape.Core + (narrowing < 1 ? 2 * shape.Scale : 0),
        };

        features = features.Length == 0 ? new SteepRegion[rows] : features;
        var count = 0;
        for (var i = 0; i < rows; i++)
        {
            if (Gains[i] == 0)
                continue;

            var next = shape.Through(Offsets[i], Gains[i]);
            if (
                count > 0
                && features[count - 1] is var last
                && last.Scale == next.Scale
                && Math.Abs(next.Centre - last.Centre) < last.Core + next.Scale
            )
            {
                double low = Math.Min(last.Centre - last.Core, next.Centre - next.Core),
                    high = Math.Max(last.Centre + last.Core, next.Centre + next.Core);
                features[count - 1] = next with
                {
                    Centre = (low + high) / 2,
                    Core = (high - low) / 2,
                    Reach = next.Reach + ((high - low) / 2),
                };
            }
            else
            {
                features[count++] = next;
            }
        }

        return features.AsSpan(0, count);
    }

    /// <summary>
    /// The least change in the link's argument that moves the pool's conditional loss by its own standard deviation:
    /// sqrt(pi / 2n) for equal names, and more when their offsets are spread, since fewer then turn together.
    /// </summary>
    private double Turn(QuadratureSettings sampling)
    {
        // The mean absolute deviation, since a few riskless names should not pass for a wide spread.
        var (shares, offsets) = (sampling.Shares, Offsets);
        Lanes total = Lane.Broadcast(1e-300),
            sum = default,
            deviation = default;
        for (var i = 0; i < shares.Length; i += Lane.Width)
            (total, sum) = (
                total + Lane.Load(shares, i),
                Lane.MultiplyAdd(Lane.Load(shares, i), Lane.Load(offsets, i), sum)
            );
        var mean = Lane.Broadcast(Vector512.Sum(sum) / Vector512.Sum(total));
        for (var i = 0; i < shares.Length; i += Lane.Width)
            deviation = Lane.MultiplyAdd(Lane.Load(shares, i), Vector512.Abs(Lane.Load(offsets, i) - mean), deviation);
        var spread = Math.Min(2, Vector512.Sum(deviation) / Vector512.Sum(total) / link.SteepRegion.Scale);
        return Math.Sqrt(Math.PI / 2 * Math.Sqrt(1 + (spread * spread)) / sampling.Names);
    }
}
