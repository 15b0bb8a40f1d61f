using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>The nodes of the quadrature over a model's factors, as a list that a caller can integrate with.</summary>
internal static class FactorStates
{
    // No payoff is known yet to split panels on, so the nodes are laid finely from the start. These are tuned: how much
    // closer they aim than a price does, and how much denser they are than that aim alone would make them.
    private const double Tightening = 1000;
    private const double DensityMultiple = 1.3;

    /// <summary>
    /// The states with the weights that the rule gives them. Those sum to 1 but for its error and the tails cut off.
    /// </summary>
    public static Fin<FactorState[]> Compute(LossModel lossModel, double years, Accuracy accuracy, WorkMeter meter)
    {
        var pool = lossModel.Pool;
        if (lossModel.Copula.CreateFactorModel(pool, meter).Failed(out var factorModel, out var error))
            return error;

        var marginals = new double[pool.Rows.Length];
        pool.DefaultProbabilities(years, marginals, meter);
        factorModel.Distort(marginals);
        if (factorModel.PrepareDate(years, meter).Failed(out _, out error))
            return error;

        var quadrature = ChooseQuadrature(pool, accuracy, meter);
        var names = pool.PoolRowOf.Length;
        List<FactorState> states = [];
        foreach (var scenarios in factorModel.Scenarios(years, marginals, quadrature, meter))
        {
            var tableSize = WorkCost.FactorStateTable(states.Count, Lane.Width, scenarios.Rule.BlockCount, names);
            meter.SpendOnTable(tableSize, "probabilities by state and name");
            states.AddRange(ListStates(scenarios, pool, meter));
        }

        return states.ToArray();
    }

    /// <summary>The same states, with weights scaled to sum to 1.</summary>
    public static ValueArray<FactorState> Normalise(FactorState[] states)
    {
        var totalWeight = states.Sum(state => state.Weight);
        return [.. states.Select(state => state with { Weight = state.Weight / totalWeight })];
    }

    private static QuadratureSettings ChooseQuadrature(Pool pool, Accuracy accuracy, WorkMeter meter)
    {
        var discretisation = Discretisation.For(Discretisation.For(accuracy).Target / Tightening);
        var exposure = Exposure.Create(pool, Quantity.Loss, meter);
        return new QuadratureSettings(
            DensityMultiple * discretisation.Density,
            discretisation.Negligible,
            exposure.EffectiveNames,
            exposure.MeansGivenDefault
        );
    }

    /// <summary>A state for each node that has any weight.</summary>
    private static IEnumerable<FactorState> ListStates(FactorScenarios scenarios, Pool pool, WorkMeter meter)
    {
        var rule = scenarios.Rule is PanelRule panels ? HalvePanels(panels) : scenarios.Rule;
        var probabilities = new Lanes[pool.Rows.Length];
        for (var block = 0; block < rule.BlockCount; block++)
        {
            meter.Spend(WorkCost.FactorStateBlock(pool.PoolRowOf.Length));
            var (nodes, weights) = rule.GetBlock(block);
            scenarios.FillProbabilities(nodes, probabilities);
            for (var lane = 0; lane < Lane.Width; lane++)
            {
                if (weights[lane] != 0)
                    yield return new FactorState(
                        scenarios.Mass * weights[lane],
                        ArrangeByName(pool, probabilities, lane)
                    );
            }
        }
    }

    private static PanelRule HalvePanels(PanelRule rule)
    {
        List<double> edges = [rule.Edges[0]];
        for (var i = 1; i < rule.Edges.Length; i++)
        {
            edges.Add((rule.Edges[i - 1] + rule.Edges[i]) / 2);
            edges.Add(rule.Edges[i]);
        }

        return rule with
        {
            Edges = [.. edges],
        };
    }

    /// <summary>One lane's probability for each row of the portfolio. It is 1 for a name that has defaulted.</summary>
    private static ValueArray<double> ArrangeByName(Pool pool, Lanes[] probabilities, int lane) =>
        new(Array.ConvertAll(pool.PoolRowOf, row => row < 0 ? 1 : Math.Clamp(probabilities[row][lane], 0, 1)));
}
