namespace Cdo.Functional.Numerics;

/// <summary>Roots of a function of one variable, with as few evaluations as may be.</summary>
internal static class Roots
{
    /// <summary>A guard against a function that never settles. Neither halving nor doubling needs as many.</summary>
    private const int MostSteps = 200;

    /// <summary>
    /// The first trial keeps this share of the bracket from either end, lest the chord only repeat one.
    /// </summary>
    private const double FirstTrialMargin = 0.01;

    /// <summary>About two units in the last place. No tolerance can be tighter, relative to the root.</summary>
    private const double RelativeRounding = 4e-16;

    /// <summary>
    /// A root between two points where <paramref name="f"/> is known and differs in sign: Chandrupatla (1997).
    /// MathNet's Brent would evaluate both ends again, and here an evaluation is often a whole price.
    /// </summary>
    public static double FindBetween(
        Func<double, double> f,
        (double X, double F) a,
        (double X, double F) b,
        double tolerance
    ) => NarrowBracket(f, new FunctionPoint(a.X, a.F), new FunctionPoint(b.X, b.F), tolerance);

    /// <summary>The same, when the function is not yet known at the ends.</summary>
    public static double FindBetween(Func<double, double> f, double low, double high, double tolerance) =>
        NarrowBracket(f, Evaluate(f, low), Evaluate(f, high), tolerance);

    /// <summary>
    /// The root of an increasing function, searched for outwards from <paramref name="start"/> in doubling steps.
    /// </summary>
    public static double FindOfIncreasing(Func<double, double> f, double start, double step, double tolerance)
    {
        var near = Evaluate(f, start);
        var stride = near.F > 0 ? -step : step;
        for (var i = 0; i < MostSteps && near.F != 0; i++)
        {
            var far = Evaluate(f, near.X + stride);
            if (DifferInSign(far, near))
                return NarrowBracket(f, near, far, tolerance);

            near = far;
            stride *= 2;
        }

        return near.X;
    }

    /// <summary>
    /// The root stays between a, the newest point, and b. The point c is the end that was last given up. Each trial is
    /// at a + t (b - a), with t from inverse quadratic interpolation where that is monotone, and otherwise a half.
    /// </summary>
    private static double NarrowBracket(Func<double, double> f, FunctionPoint a, FunctionPoint b, double tolerance)
    {
        var t = Math.Clamp(a.F / (a.F - b.F), FirstTrialMargin, 1 - FirstTrialMargin);
        for (var i = 0; i < MostSteps && a.F != 0 && b.F != 0; i++)
        {
            var trial = Evaluate(f, a.X + (t * (b.X - a.X)));
            var c = a;
            if (DifferInSign(trial, a))
            {
                c = b;
                b = a;
            }

            a = trial;

            // A smaller t would move by less than the tolerance.
            var leastT = (tolerance + (RelativeRounding * Math.Abs(a.X))) / Math.Abs(b.X - a.X);
            if (leastT > 0.5)
                break;

            var interpolates = IsInverseQuadraticMonotone(a, b, c);
            t = interpolates ? InterpolateInverseQuadratic(a, b, c) : 0.5;
            if (interpolates && Math.Abs(t) < leastT)
                return a.X + (t * (b.X - a.X));

            t = Math.Clamp(t, leastT, 1 - leastT);
        }

        // The root of the chord across what is left.
        return a.F == b.F ? a.X : a.X + ((b.X - a.X) * a.F / (a.F - b.F));
    }

    /// <summary>
    /// Chandrupatla's test, 1 - sqrt(1 - xi) &lt; phi &lt; sqrt(xi), where a lies a share xi of the way from b to c,
    /// and its value a share phi.
    /// </summary>
    private static bool IsInverseQuadraticMonotone(FunctionPoint a, FunctionPoint b, FunctionPoint c)
    {
        var xi = (a.X - b.X) / (c.X - b.X);
        var phi = (a.F - b.F) / (c.F - b.F);
        return phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
    }

    /// <summary>
    /// Lagrange's formula for t as a quadratic in f, at f = 0. It has no term for a, where t is zero.
    /// </summary>
    private static double InterpolateInverseQuadratic(FunctionPoint a, FunctionPoint b, FunctionPoint c)
    {
        var termOfB = a.F / (b.F - a.F) * c.F / (b.F - c.F);
        var tAtC = (c.X - a.X) / (b.X - a.X);
        var termOfC = tAtC * a.F / (c.F - a.F) * b.F / (c.F - b.F);
        return termOfB + termOfC;
    }

    private static FunctionPoint Evaluate(Func<double, double> f, double x) => new(x, f(x));

    private static bool DifferInSign(FunctionPoint first, FunctionPoint second) => (first.F > 0) != (second.F > 0);
}
