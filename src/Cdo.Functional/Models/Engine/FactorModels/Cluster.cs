namespace Cdo.Functional.Models;

/// <summary>Rows with a factor of their own. Its marginals are the rows' probabilities in a scenario of the outer model.</summary>
internal sealed record Cluster(int[] Rows, FactorModel Within)
{
    public static Cluster Gaussian(int[] rows, double loading) =>
        new(rows, new GaussianFactorModel([.. rows.Select(_ => loading)]));
}
