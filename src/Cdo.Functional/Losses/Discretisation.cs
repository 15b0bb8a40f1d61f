using Cdo.Functional.Market;

namespace Cdo.Functional.Losses;

/// <summary>The effort spent on one attempt at a computation. <see cref="Refinement"/> raises it if need be.</summary>
/// <param name="Target">The error aimed at in a layer's expected loss, as a share of the layer.</param>
/// <param name="Density">Quadrature nodes, relative to the usual number.</param>
/// <param name="Fineness">Buckets of an inexact lattice, relative to the usual number.</param>
internal readonly record struct Discretisation(double Target, double Density, double Fineness = 1)
{
    /// <summary>The target of the standard accuracy, at which the density is 1.</summary>
    private const double UsualTarget = 1e-6;

    /// <summary>However wide the tolerance, the first attempt aims at a basis point of the layer.</summary>
    private const double LoosestTarget = 1e-4;

    /// <summary>Below this, rounding decides the error.</summary>
    private const double TightestTarget = 1e-13;

    /// <summary>Tuned: several tails are cut off, and together they must take little of the target.</summary>
    private const double TargetOverTail = 40;

    // The steps of a refinement are tuned. Larger ones waste work on the last attempt, and smaller ones need more
    // attempts. A source of error is refined only if it takes more than its share of the error allowed.
    private const double QuadratureShareAllowed = 0.3;
    private const double LatticeShareAllowed = 0.5;
    private const double TargetStep = 8;
    private const double DensityStep = 1.4;
    private const double FinenessMargin = 1.4;
    private const double SmallestFinenessStep = 1.5;
    private const double LargestFinenessStep = 8;

    /// <summary>What may be lost by cutting off a tail.</summary>
    public double Negligible => Target / TargetOverTail;

    /// <summary>The first attempt at a price: a tolerance of x bp of spread aims at x bp of each layer.</summary>
    public static Discretisation For(Accuracy accuracy)
    {
        var target = accuracy.Tightening * accuracy.ToleranceBp * BasisPoints.One;
        return For(Math.Min(LoosestTarget, target));
    }

    /// <summary>
    /// The trapezoid rule's error falls as exp(-c density^2), so density = sqrt(ln target / ln usual target).
    /// </summary>
    public static Discretisation For(double target)
    {
        var density = Math.Sqrt(Math.Log(target) / Math.Log(UsualTarget));
        return new Discretisation(target, density);
    }

    /// <summary>More effort, wherever an attempt's error was too large.</summary>
    /// <param name="excess">That attempt's errors, as shares of the error allowed.</param>
    public Discretisation Tighten(Estimate excess)
    {
        var tightened = this;
        if (excess.Quadrature > QuadratureShareAllowed)
        {
            var target = Math.Max(TightestTarget, Target / TargetStep);
            tightened = tightened with { Target = target, Density = Density * DensityStep };
        }

        if (excess.Lattice > LatticeShareAllowed)
        {
            // A lattice's error falls with the square of its unit.
            var stepNeeded = FinenessMargin * Math.Sqrt(excess.Lattice);
            var step = Math.Clamp(stepNeeded, SmallestFinenessStep, LargestFinenessStep);
            tightened = tightened with { Fineness = Fineness * step };
        }

        return tightened;
    }
}
