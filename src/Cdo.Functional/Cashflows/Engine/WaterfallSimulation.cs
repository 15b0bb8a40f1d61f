using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Runs a waterfall over simulated paths. Every run sees the same paths, and keeps what it drew for the next.
/// </summary>
internal sealed class WaterfallSimulation(WaterfallValuation valuation)
{
    private readonly CollateralCashCache cache = new(valuation.Model);

    public WaterfallValuation Valuation => valuation;

    /// <summary>The <see cref="WaterfallFigures"/> at each of several sets of note rates.</summary>
    /// <param name="rateSets">Each has a coupon or margin for every note.</param>
    /// <param name="equityYield">The continuous rate at which equity's cash is discounted, to find its yield.</param>
    /// <param name="batches">How many batches of paths.</param>
    /// <param name="call">The call.</param>
    public Fin<PathStatistics[]> Run(double[][] rateSets, double equityYield, long batches, Call call)
    {
        Fin<IPayoff> CreatePayoff() =>
            CollateralPaths
                .Create(valuation.Model, call.Meter)
                .Map<IPayoff>(paths => new WaterfallPayoff(valuation, paths, cache, rateSets, equityYield));

        var seed = valuation.Model.Settings.Seed;
        var layout = WaterfallFigures.CreateLayout(valuation.Cdo.Notes.Count);
        return from tally in Simulator.RunRange(
                seed,
                firstBatch: 0,
                batches,
                rateSets.Length,
                layout,
                CreatePayoff,
                call
            )
            select rateSets.Select((_, set) => new PathStatistics(tally, layout, set)).ToArray();
    }
}
