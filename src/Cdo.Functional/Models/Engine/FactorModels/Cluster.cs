namespace Cdo.Functional.Models;

/// <summary>Rows that share a factor of their own, beside those of an outer model.</summary>
/// <param name="Rows">Their places in the pool.</param>
/// <param name="InnerModel">
/// The model of that factor. Its marginals are the rows' probabilities in a scenario of the outer model, and it must
/// be the same at every date.
/// </param>
internal sealed record Cluster(int[] Rows, FactorModel InnerModel)
{
    /// <summary>Rows that all have one loading on a normal factor.</summary>
    public static Cluster CreateGaussian(int[] rows, double loading) =>
        new(rows, new GaussianFactorModel(Array.ConvertAll(rows, _ => loading)));
}
