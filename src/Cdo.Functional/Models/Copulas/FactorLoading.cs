using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The weights in a latent variable a M + b Z of unit variance: the loading a on the common factor, and
/// b = sqrt(1 - a^2) on the name's idiosyncratic one.
/// </summary>
internal static class FactorLoading
{
    /// <summary>
    /// The least b. It stands in for 0, which cannot be divided by, and moves a price by about as much.
    /// </summary>
    public const double LeastIdiosyncraticWeight = 1e-8;

    /// <summary>A smaller loading moves no probability, and dividing by it could overflow.</summary>
    private const double NegligibleLoading = 1e-100;

    /// <summary>The loading of each row: the one that its names give, or else the root of the correlation.</summary>
    public static double[] ForRows(Pool pool, double correlation)
    {
        var commonLoading = Math.Sqrt(correlation);
        var loadings = new double[pool.Rows.Length];
        for (var row = 0; row < loadings.Length; row++)
        {
            var loading = pool.Rows[row].Loading ?? commonLoading;
            loadings[row] = loading > NegligibleLoading ? loading : 0;
        }

        return loadings;
    }

    /// <summary>b, in a form that keeps its digits as the loading nears 1.</summary>
    public static double IdiosyncraticWeight(double loading) =>
        Math.Max(LeastIdiosyncraticWeight, Math.Sqrt((1 - loading) * (1 + loading)));
}
