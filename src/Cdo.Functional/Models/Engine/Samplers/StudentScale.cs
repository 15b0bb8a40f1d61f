using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>What turns normal latent variables into Student's, on a simulated path.</summary>
internal sealed class StudentScale(double degrees)
{
    private readonly QuantileTable logVariance = new LogGamma(degrees / 2).Quantiles();

    public static QuantileTable Law(double degrees, WorkMeter meter) =>
        QuantileTable.Invert(
            TabulatedDistribution.Tabulate(StudentLaw.DensityOf(degrees, degrees), "model", meter).OrAbort()
        );

    /// <summary>1 / S.</summary>
    public double Draw(RandomStream stream) =>
        Math.Exp(-logVariance.At(stream.Uniform(RandomChannel.State, 0)).Value / 2);

    public IQuantiles[] Laws(Pool pool) => [.. Enumerable.Repeat(Law(degrees, pool.Meter), pool.Rows.Length)];
}
