namespace Cdo.Functional.Models;

/// <summary>
/// Another model's scenarios as one part of a mixture, with a <see cref="FactorScenarios.Mass"/> of its own.
/// </summary>
internal sealed class ReweightedScenarios(FactorScenarios whole) : FactorScenarios(whole.Rule)
{
    public override void FillProbabilities(Lanes nodes, Span<Lanes> probabilities) =>
        whole.FillProbabilities(nodes, probabilities);

    public override void FillSlopes(Lanes nodes, Span<Lanes> slopes) => whole.FillSlopes(nodes, slopes);
}
