namespace Cdo.Functional.Numerics;

internal static class Roots
{
    /// <summary>
    /// A root between two points where <paramref name="f"/> is known and differs in sign: Chandrupatla (1997).
    /// MathNet's Brent would evaluate both ends again, and here an evaluation is often a whole price.
    /// </summary>
    public static double FindBetween(
        Func<double, double> f,
        (double X, double F) a,
        (double X, double F) b,
        double tolerance
    )
    {
        var share = Math.Clamp(a.F / (a.F - b.F), 0.01, 0.99);
        for (var i = 0; i < 200 && a.F != 0 && b.F != 0; i++)
        {
            var x = a.X + (share * (b.X - a.X));
            var next = (X: x, F: f(x));
            var c = a;
            if ((next.F > 0) != (a.F > 0))
                (c, b) = (b, a);
            a = next;

            var least = (tolerance + (4e-16 * Math.Abs(x))) / Math.Abs(b.X - a.X);
            if (least > 0.5)
                break;

            // Inverse quadratic interpolation where it is monotone, otherwise bisection.
            double xi = (a.X - b.X) / (c.X - b.X),
                phi = (a.F - b.F) / (c.F - b.F);
            var smooth = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
            share = smooth
                ? (a.F / (b.F - a.F) * c.F / (b.F - c.F))
                    + ((c.X - a.X) / (b.X - a.X) * a.F / (c.F - a.F) * b.F / (c.F - b.F))
                : 0.5;
            if (smooth && Math.Abs(share) < least)
                return a.X + (share * (b.X - a.X));
            share = Math.Clamp(share, least, 1 - least);
        }

        return a.F == b.F ? a.X : a.X + ((b.X - a.X) * a.F / (a.F - b.F));
    }

    public static double FindBetween(Func<double, double> f, double low, double high, double tolerance) =>
        FindBetween(f, (low, f(low)), (high, f(high)), tolerance);

    /// <summary>The root of an increasing function, searched for outwards from <paramref name="start"/> in doubling steps.</summary>
    public static double FindOfIncreasing(Func<double, double> f, double start, double step, double tolerance)
    {
        var near = (X: start, F: f(start));
        step = near.F > 0 ? -step : step;
        for (var i = 0; i < 200 && near.F != 0; i++, step *= 2)
        {
            var far = (X: near.X + step, F: f(near.X + step));
            if ((far.F > 0) != (near.F > 0))
                return FindBetween(f, near, far, tolerance);
            near = far;
        }

        return near.X;
    }
}
