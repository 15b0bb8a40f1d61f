namespace Cdo.Functional.Models;

/// <summary>
/// Scenarios in which each name, independently, is in an alternate state with probability q. Its conditional default
/// probability is then (1 - q) p(usual) + q p(alternate).
/// </summary>
/// <param name="byState">
/// Scenarios of twice the rows: all in the usual state, and then all in the alternate one.
/// </param>
/// <param name="alternateProbability">q.</param>
/// <param name="buffer">Room for the results of those rows.</param>
internal sealed class MixedScenarios(FactorScenarios byState, double alternateProbability, Lanes[] buffer)
    : FactorScenarios(byState.Rule)
{
    public override void FillProbabilities(Lanes nodes, Span<Lanes> probabilities)
    {
        byState.FillProbabilities(nodes, buffer);
        MixStates(probabilities);
    }

    public override void FillSlopes(Lanes nodes, Span<Lanes> slopes)
    {
        byState.FillSlopes(nodes, buffer);
        MixStates(slopes);
    }

    private void MixStates(Span<Lanes> mixed)
    {
        for (var row = 0; row < mixed.Length; row++)
        {
            var usual = buffer[row];
            var alternate = buffer[mixed.Length + row];
            mixed[row] = ((1 - alternateProbability) * usual) + (alternateProbability * alternate);
        }
    }
}
