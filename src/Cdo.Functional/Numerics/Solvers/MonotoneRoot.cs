namespace Cdo.Functional.Numerics;

/// <summary>The root in [0, 1] of a decreasing function that is costly and smooth, from a guess and without first visiting the ends.</summary>
internal static class MonotoneRoot
{
    /// <summary>The root, or the end that comes nearest if there is none. <paramref name="slope"/> is a guess at the derivative, if there is one.</summary>
    public static (double X, bool Found) Find(
        Func<double, double> f,
        double guess,
        double tolerance,
        double? slope = null
    )
    {
        List<(double X, double F)> seen = [];
        double low = -1,
            high = 2;
        for (var x = Math.Clamp(guess, 0, 1); ; )
        {
            var value = f(x);
            seen.Add((x, value));
            (low, high) = value > 0 ? (x, high) : (low, x);
            if (value == 0 || low == 1 || high == 0)
                return (x, value == 0);

            // Inverse interpolation through the last two points, and through the last three.
            var secant = seen is [.., var b, var a]
                ? a.X - (a.F * (a.X - b.X) / (a.F - b.F))
                : x - (value / slope) ?? (x + Math.CopySign(0.05, value));
            var next = seen is [.., var r, var q, var p]
                ? secant + (p.F * q.F * (((p.X - q.X) / (p.F - q.F)) - ((q.X - r.X) / (q.F - r.F))) / (p.F - r.F))
                : secant;
            var inside = next >= Math.Max(0, low) && next <= Math.Min(1, high);
            if (
                inside
                && seen.Count > 1
                && (
                    Math.Abs(next - x) < tolerance
                    || (
                        seen.Count > 2
                        && Math.Abs(next - secant) < 5 * tolerance
                        && Math.Abs(next - x) < 1e3 * tolerance
                    )
                )
            )
                return (next, true);
            if (high - low < tolerance)
                return (x, true);

            x =
                inside && next > low && next < high && seen.Count < 10 ? next
                : low < 0 ? 0
                : high > 1 ? 1
                : (low + high) / 2;
        }
    }
}
