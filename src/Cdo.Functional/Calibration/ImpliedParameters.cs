using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Every value of a model's parameter at which a product is worth nothing. With the Gaussian correlation, these are compound correlations.</summary>
internal static class ImpliedParameters
{
    /// <summary>Denser near the ends, where large or equal pools change fastest.</summary>
    private static readonly double[] Scan = [0, 0.015, 0.05, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 1];

    public static ImpliedValues[] Solve(PricingContext pricer, ModelParameter parameter, IReadOnlyList<Swap> quotes)
    {
        var steps = Scan.Length + (2.0 * quotes.Count);
        var scanned = Scan.Select(
                (u, k) =>
                {
                    pricer.Call.ReportProgress(k / steps);
                    return pricer.WithoutProgress.Legs(parameter.WithValue(parameter.ValueAt(u)), quotes);
                }
            )
            .ToArray();

        return
        [
            .. quotes.Select(
                (quote, i) =>
                {
                    pricer.Call.ReportProgress((Scan.Length + (2 * i)) / steps);
                    double Gap(double u) =>
                        GapBp(
                            pricer.WithoutProgress.Legs(parameter.WithValue(parameter.ValueAt(u)), quote)[0],
                            quote
                        ).Value;
                    var found = Solve(Gap, [.. Scan.Select((u, k) => (u, GapBp(scanned[k][i], quote)))]);
                    return new ImpliedValues(
                        [.. found.Roots.Select(parameter.ValueAt)],
                        found.Roots is [] ? new(quote.RunningBp + found.Lowest, quote.RunningBp + found.Highest) : null
                    );
                }
            ),
        ];
    }

    /// <summary>The fair running spread at the quoted upfront, less the quoted one. It has the sign of the buyer's value.</summary>
    public static Estimate GapBp(Legs legs, Swap quote)
    {
        var annuity = Math.Max(1e-9, legs.RiskyAnnuity);
        var gap = legs.Value(quote) / annuity;
        return (1e4 / annuity * (legs.Protection + ((gap + (1e-4 * quote.RunningBp)) * legs.Annuity))) with
        {
            Value = 1e4 * gap,
        };
    }

    private static (double[] Roots, double Lowest, double Highest) Solve(
        Func<double, double> gap,
        (double U, Estimate Gap)[] scan
    )
    {
        // A gap within its own error has no sign. A run of such points counts as one root, unless it is the whole range.
        var points = scan.Select(point =>
                (X: point.U, F: Math.Abs(point.Gap.Value) <= point.Gap.Error ? 0 : point.Gap.Value)
            )
            .ToList();
        var crosses = points.Any(point => point.F <= 0) && points.Any(point => point.F >= 0);
        for (var k = scan.Length - 2; k >= 1; k--)
        {
            // Two close roots hide at a turning point that faces zero. Without roots, every turning point bounds the range.
            var (rise, fall) = (scan[k].Gap - scan[k - 1].Gap, scan[k].Gap - scan[k + 1].Gap);
            var turns = rise.Value * fall.Value > 0 && Math.Abs(rise.Value + fall.Value) > rise.Error + fall.Error;
            if (turns && (!crosses || points[k].F * rise.Value <= 0))
                points.Add(
                    Turn(
                        gap,
                        [.. scan[(k - 1)..(k + 2)].Select(point => (point.U, point.Gap.Value))],
                        Math.Sign(rise.Value)
                    )
                );
        }

        points.Sort();
        List<double> roots = [];
        for (var k = 0; k < points.Count && points.Any(point => point.F != 0); k++)
        {
            if (points[k].F == 0 && (k == 0 || points[k - 1].F != 0))
                roots.Add(points[k].X);
            else if (k > 0 && points[k - 1].F * points[k].F < 0)
                roots.Add(Roots.FindBetween(gap, points[k - 1], points[k], 1e-6));
        }

        return ([.. roots], points.Min(point => point.F), points.Max(point => point.F));
    }

    /// <summary>The peak (sign 1) or trough (sign -1) among three points, by parabolas. It stops early on crossing zero.</summary>
    private static (double X, double F) Turn(Func<double, double> f, (double X, double F)[] three, int sign)
    {
        var (a, b, c) = (three[0], three[1], three[2]);
        var faces = sign * b.F < 0;
        for (var i = 0; i < 25 && !(faces && sign * b.F > 0); i++)
        {
            double left = (b.X - a.X) * (b.F - c.F),
                right = (b.X - c.X) * (b.F - a.F);
            var x = b.X - ((((b.X - a.X) * left) - ((b.X - c.X) * right)) / (2 * (left - right)));
            if (!(Math.Abs(x - b.X) > 2e-4) && (i > 1 || !(x > a.X && x < c.X)))
                break;

            // A first parabola can land on the middle point by chance, so the wider side is then tried.
            x = Math.Abs(x - b.X) > 2e-4 ? x : b.X + (0.3 * (c.X - b.X > b.X - a.X ? c.X - b.X : a.X - b.X));
            var next = (X: x, F: f(x));
            (a, b, c) =
                sign * next.F > sign * b.F
                    ? x < b.X
                        ? (a, next, b)
                        : (b, next, c)
                    : x < b.X
                        ? (next, b, c)
                        : (a, b, next);
        }

        return b;
    }
}
