using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The variable S, with nu S^2 chi-squared, that turns a path's normal latent variables into Student's by dividing
/// them.
/// </summary>
internal sealed class StudentScale
{
    /// <summary>The quantiles of ln S^2.</summary>
    private readonly QuantileTable logSquareQuantiles;

    private readonly QuantileTable latentQuantiles;

    private StudentScale(double degrees, QuantileTable latentQuantiles)
    {
        logSquareQuantiles = new LogGammaDensity(degrees / 2).CreateQuantileTable();
        this.latentQuantiles = latentQuantiles;
    }

    public static Fin<StudentScale> Create(double degrees, WorkMeter meter) =>
        TabulateLatentQuantiles(degrees, meter).Map(quantiles => new StudentScale(degrees, quantiles));

    /// <summary>The quantiles of a standard normal variable over S: Student's t, not scaled to unit variance.</summary>
    public static Fin<QuantileTable> TabulateLatentQuantiles(double degrees, WorkMeter meter)
    {
        var density = StudentLaw.CreateDensity(degrees, degrees);
        return TabulatedDistribution.Tabulate(density, "model", meter).Map(QuantileTable.Invert);
    }

    /// <summary>A path's 1 / S.</summary>
    public double DrawInverse(RandomStream stream)
    {
        var logSquare = logSquareQuantiles.QuantileAt(stream.Uniform(RandomChannel.State, 0)).Value;
        return Math.Exp(-logSquare / 2);
    }

    public IQuantiles[] LatentQuantilesByRow(Pool pool) => [.. Enumerable.Repeat(latentQuantiles, pool.Rows.Length)];
}
