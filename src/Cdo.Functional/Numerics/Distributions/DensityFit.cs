using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A density as a Legendre series on each cell of a grid that is centred on its peak.</summary>
internal sealed record DensityFit(CellGrid Grid, DensitySide Left, DensitySide Right)
{
    /// <summary>The first grid has 2^3 cells to an octave. Each refinement doubles them.</summary>
    public const int CoarsestBits = 3;

    private const int FinestBits = 10;

    /// <summary>
    /// The grid is refined until no cell's error is above this, for probabilities within about 1e-11.
    /// </summary>
    private const double TargetError = 5e-12;

    /// <summary>An error above this on the finest grid is refused, as the mark of a jump or a spike.</summary>
    private const double GreatestError = 1e-9;

    /// <summary>A density may miss a total of 1 by this much, and is then rescaled.</summary>
    private const double MassTolerance = 1e-6;

    // A standardised density peaks near zero, so the scan for its peak runs from -3 to 3.
    private const double ScanStep = 0.125;
    private const int ScanStepsEachWay = 24;

    /// <summary>(3 - sqrt(5)) / 2.</summary>
    private const double GoldenSection = 0.3819660112501051;

    /// <summary>They narrow the peak to about 1e-11, which matters where it is a corner.</summary>
    private const int GoldenSectionSteps = 50;

    /// <summary>A little under e^-1/2, so that the standard normal density has a scale of exactly 1.</summary>
    private const double HeightAtOneScale = 0.59;

    // The scale is only a guide for the grid, so it is found to 15%. The floor ends the search at a spike.
    private const double ScaleShrinkage = 1.15;
    private const double LeastScale = 1e-9;

    /// <summary>The integral of the density.</summary>
    public double Mass => Left.Mass + Right.Mass;

    /// <summary>The largest estimated error in probability on any cell.</summary>
    private double Error => Math.Max(Left.Error, Right.Error);

    /// <summary>The fit on the coarsest grid that is fine enough, or the fault of a density that has none.</summary>
    public static Fin<DensityFit> Create(Func<double, double> density, string path, WorkMeter meter)
    {
        var sampler = new DensitySampler(density, meter);
        var peak = FindPeak(sampler);
        var grid = new CellGrid(peak.X, FindScale(sampler, peak), CoarsestBits);
        var fit = FitOnGrid(sampler, grid);
        while (sampler.FirstFailure is null && fit.Error > TargetError && fit.Grid.Bits < FinestBits)
            fit = FitOnGrid(sampler, grid with { Bits = fit.Grid.Bits + 1 });

        var flaw = sampler.FirstFailure ?? fit.DescribeFlaw();
        if (flaw is null)
            return fit;

        const string Allowed = "a finite, smooth density with one peak that integrates to 1";
        return new Fault(FaultKind.OutOfRange, path, flaw, Allowed);
    }

    private static DensityFit FitOnGrid(DensitySampler sampler, CellGrid grid)
    {
        var left = DensitySide.Fit(sampler, grid, direction: -1);
        var right = DensitySide.Fit(sampler, grid, direction: 1);
        return new DensityFit(grid, left, right);
    }

    /// <summary>The mode, by a scan and then a golden-section search around its best point.</summary>
    private static FunctionPoint FindPeak(DensitySampler sampler)
    {
        var best = ScanForPeak(sampler);
        var low = best.X - ScanStep;
        var high = best.X + ScanStep;
        for (var i = 0; i < GoldenSectionSteps; i++)
        {
            var roomBelow = best.X - low;
            var roomAbove = high - best.X;
            var x = roomBelow > roomAbove ? best.X - (GoldenSection * roomBelow) : best.X + (GoldenSection * roomAbove);
            var other = new FunctionPoint(x, sampler.SampleAt(x));
            if (other.F > best.F)
                (best, other) = (other, best);

            // The worse of the two points becomes an end of the bracket.
            if (other.X < best.X)
                low = other.X;
            else
                high = other.X;
        }

        return best;
    }

    private static FunctionPoint ScanForPeak(DensitySampler sampler)
    {
        var best = new FunctionPoint(0, double.NegativeInfinity);
        for (var i = -ScanStepsEachWay; i <= ScanStepsEachWay; i++)
        {
            var x = i * ScanStep;
            var height = sampler.SampleAt(x);
            if (height > best.F)
                best = new FunctionPoint(x, height);
        }

        return best;
    }

    /// <summary>The nearer distance from the peak at which the density has fallen by e^-1/2, but at most 1.</summary>
    private static double FindScale(DensitySampler sampler, FunctionPoint peak)
    {
        double LowerHeightAt(double distance) =>
            Math.Min(sampler.SampleAt(peak.X - distance), sampler.SampleAt(peak.X + distance));

        var scale = 1.0;
        while (scale > LeastScale && LowerHeightAt(scale) < HeightAtOneScale * peak.F)
            scale /= ScaleShrinkage;

        return scale;
    }

    /// <summary>What is wrong with the density, in the words of a fault. Null if nothing is.</summary>
    private string? DescribeFlaw()
    {
        if (Error > GreatestError)
            return "a density too close to having a jump or a spike to be tabulated";

        return Math.Abs(Mass - 1) <= MassTolerance ? null : $"a density that integrates to {Text.Rounded(Mass)}";
    }
}
