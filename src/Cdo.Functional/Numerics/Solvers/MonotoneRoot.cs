namespace Cdo.Functional.Numerics;

/// <summary>
/// The root in [0, 1] of a decreasing function that is costly and smooth. The search starts from a guess, goes on by
/// inverse interpolation, and visits an end of the range only if that fails.
/// </summary>
internal static class MonotoneRoot
{
    /// <summary>
    /// The first step, when no slope is known. Tuned: short enough for the secant to be nearly a tangent.
    /// </summary>
    private const double BlindStep = 0.05;

    /// <summary>Interpolation that has not converged in so many evaluations gives way to bisection.</summary>
    private const int MostInterpolations = 10;

    // If the quadratic and the secant agree to 5 tolerances, after a step of under 1000, the quadratic is taken to be
    // within one. Tuned: it trades a last evaluation against the certainty that it would give.
    private const double AgreementInTolerances = 5;
    private const double ShortStepInTolerances = 1e3;

    /// <summary>
    /// The root, or the end that comes nearest if there is none. <paramref name="slope"/> is a guess at the derivative,
    /// if there is one.
    /// </summary>
    public static (double X, bool Found) Find(
        Func<double, double> f,
        double guess,
        double tolerance,
        double? slope = null
    )
    {
        List<FunctionPoint> points = [];
        var bracket = Bracket.Unknown;
        var x = Math.Clamp(guess, 0, 1);
        while (true)
        {
            var value = f(x);
            if (value == 0)
                return (x, Found: true);

            points.Add(new FunctionPoint(x, value));
            bracket = bracket.Narrow(x, value);
            if (bracket.IsOutsideRange)
                return (x, Found: false);

            var secant = InterpolateLinearly(points, slope);
            var estimate = AddCurvature(secant, points);
            if (bracket.Allows(estimate) && HasConverged(points, secant, estimate, tolerance))
                return (estimate, Found: true);
            if (bracket.High - bracket.Low < tolerance)
                return (x, Found: true);

            var keepsInterpolating = bracket.IsNarrowedBy(estimate) && points.Count < MostInterpolations;
            x = keepsInterpolating ? estimate : bracket.ChooseSafePoint();
        }
    }

    /// <summary>The root of the line through the last two points. From one, Newton's step or a blind one.</summary>
    private static double InterpolateLinearly(List<FunctionPoint> points, double? slope)
    {
        var last = points[^1];
        if (points.Count == 1)
            return slope is null ? last.X + Math.CopySign(BlindStep, last.F) : last.X - (last.F / slope.Value);

        var previous = points[^2];
        return last.X - (last.F * (last.X - previous.X) / (last.F - previous.F));
    }

    /// <summary>
    /// Inverse quadratic interpolation through the last three points, if there are three. In Newton's form it is the
    /// secant's root plus f1 f2 x[f1, f2, f3], the last factor being a divided difference of x as a function of f.
    /// </summary>
    private static double AddCurvature(double secant, List<FunctionPoint> points)
    {
        if (points is not [.., var oldest, var previous, var last])
            return secant;

        var newerSlope = (last.X - previous.X) / (last.F - previous.F);
        var olderSlope = (previous.X - oldest.X) / (previous.F - oldest.F);
        return secant + (last.F * previous.F * (newerSlope - olderSlope) / (last.F - oldest.F));
    }

    private static bool HasConverged(List<FunctionPoint> points, double secant, double estimate, double tolerance)
    {
        var step = Math.Abs(estimate - points[^1].X);
        if (points.Count > 1 && step < tolerance)
            return true;

        var estimatesAgree = points.Count > 2 && Math.Abs(estimate - secant) < AgreementInTolerances * tolerance;
        return estimatesAgree && step < ShortStepInTolerances * tolerance;
    }

    /// <summary>
    /// The root lies above Low, where the function is positive, and below High. An end outside [0, 1] stands for one
    /// that has not been found.
    /// </summary>
    private readonly record struct Bracket(double Low, double High)
    {
        public static Bracket Unknown => new(Low: -1, High: 2);

        /// <summary>Whether the function is still positive at 1, or already negative at 0.</summary>
        public bool IsOutsideRange => Low == 1 || High == 0;

        public Bracket Narrow(double x, double value) => value > 0 ? this with { Low = x } : this with { High = x };

        public bool Allows(double x) => x >= Math.Max(0, Low) && x <= Math.Min(1, High);

        public bool IsNarrowedBy(double x) => Allows(x) && x > Low && x < High;

        /// <summary>The end of the range on a side that is still open, or else the midpoint.</summary>
        public double ChooseSafePoint()
        {
            if (Low < 0)
                return 0;

            return High > 1 ? 1 : (Low + High) / 2;
        }
    }
}
