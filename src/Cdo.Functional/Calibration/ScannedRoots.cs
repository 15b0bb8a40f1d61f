using Cdo.Functional.Numerics;

namespace Cdo.Functional.Calibration;

using Sample = (double X, double F);

/// <summary>
/// All the roots of a smooth function that was sampled along its range, and its least and greatest values.
/// </summary>
internal sealed record ScannedRoots(double[] Positions, double Lowest, double Highest)
{
    private const double RootTolerance = 1e-6;

    /// <summary>The function is flat at a turning point, so its place need not be known well.</summary>
    private const double TurnTolerance = 2e-4;

    private const int MostTurnSteps = 25;

    /// <summary>The share of the wider side that is stepped into when a parabola gives no move.</summary>
    private const double SideStep = 0.3;

    public static ScannedRoots Find(Func<double, double> function, ScanPoint[] scan)
    {
        // A value within its own error has no sign.
        var samples = scan.Select(point =>
                (X: point.Position, F: Math.Abs(point.Value.Value) <= point.Value.Error ? 0 : point.Value.Value)
            )
            .ToList();
        var crossesZero = samples.Exists(sample => sample.F <= 0) && samples.Exists(sample => sample.F >= 0);
        for (var k = scan.Length - 2; k >= 1; k--)
        {
            var overLeft = scan[k].Value - scan[k - 1].Value;
            var overRight = scan[k].Value - scan[k + 1].Value;
            var isTurn =
                overLeft.Value * overRight.Value > 0
                && Math.Abs(overLeft.Value + overRight.Value) > overLeft.Error + overRight.Error;

            // Two close roots hide at a turning point that faces zero. Without roots, every turn bounds the range.
            var facesZero = samples[k].F * overLeft.Value <= 0;
            if (isTurn && (facesZero || !crossesZero))
                samples.Add(FindTurn(function, Bracket.Around(scan, k), Math.Sign(overLeft.Value)));
        }

        samples.Sort();
        return new ScannedRoots(
            RefineRoots(function, samples),
            samples.Min(sample => sample.F),
            samples.Max(sample => sample.F)
        );
    }

    /// <summary>A run of samples at zero counts as one root, unless it is the whole range.</summary>
    private static double[] RefineRoots(Func<double, double> function, List<Sample> samples)
    {
        if (samples.TrueForAll(sample => sample.F == 0))
            return [];

        List<double> roots = [];
        for (var k = 0; k < samples.Count; k++)
        {
            var startsRunOfZeros = samples[k].F == 0 && (k == 0 || samples[k - 1].F != 0);
            if (startsRunOfZeros)
                roots.Add(samples[k].X);
            else if (k > 0 && samples[k - 1].F * samples[k].F < 0)
                roots.Add(Roots.FindBetween(function, samples[k - 1], samples[k], RootTolerance));
        }

        return [.. roots];
    }

    /// <summary>
    /// The peak (sign 1) or trough (sign -1) in a bracket, by parabolas. It stops early on crossing zero.
    /// </summary>
    private static Sample FindTurn(Func<double, double> function, Bracket bracket, int sign)
    {
        var facesZero = sign * bracket.Middle.F < 0;
        for (var step = 0; step < MostTurnSteps; step++)
        {
            var hasCrossedZero = facesZero && sign * bracket.Middle.F > 0;
            if (hasCrossedZero || NextTrial(bracket, step) is not { } x)
                break;

            bracket = bracket.Narrow((x, function(x)), sign);
        }

        return bracket.Middle;
    }

    /// <summary>Where to try next, or null once the turn is found.</summary>
    private static double? NextTrial(Bracket bracket, int step)
    {
        var vertex = bracket.ParabolaVertex;
        if (Math.Abs(vertex - bracket.Middle.X) > TurnTolerance)
            return vertex;

        // An early parabola can land on the middle point by chance, so the wider side is then tried.
        var isInside = vertex > bracket.Left.X && vertex < bracket.Right.X;
        return step <= 1 && isInside ? bracket.Middle.X + (SideStep * bracket.WiderSide) : null;
    }

    /// <summary>Three samples, of which the middle one is the most extreme.</summary>
    private readonly record struct Bracket(Sample Left, Sample Middle, Sample Right)
    {
        /// <summary>The signed distance from the middle to the further end.</summary>
        public double WiderSide => Right.X - Middle.X > Middle.X - Left.X ? Right.X - Middle.X : Left.X - Middle.X;

        public double ParabolaVertex
        {
            get
            {
                var fromLeft = (Middle.X - Left.X) * (Middle.F - Right.F);
                var fromRight = (Middle.X - Right.X) * (Middle.F - Left.F);
                var numerator = ((Middle.X - Left.X) * fromLeft) - ((Middle.X - Right.X) * fromRight);
                return Middle.X - (numerator / (2 * (fromLeft - fromRight)));
            }
        }

        public static Bracket Around(ScanPoint[] scan, int middle)
        {
            Sample At(int k) => (scan[k].Position, scan[k].Value.Value);
            return new Bracket(At(middle - 1), At(middle), At(middle + 1));
        }

        public Bracket Narrow(Sample trial, int sign)
        {
            var isMoreExtreme = sign * trial.F > sign * Middle.F;
            if (trial.X < Middle.X)
                return isMoreExtreme ? new Bracket(Left, trial, Middle) : this with { Left = trial };

            return isMoreExtreme ? new Bracket(Middle, trial, Right) : this with { Right = trial };
        }
    }
}
