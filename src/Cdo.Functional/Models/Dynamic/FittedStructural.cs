using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A structural model with the barriers that it has for one pool in one market.</summary>
/// <param name="Original">The model as it was given.</param>
/// <param name="Barriers">The barrier of each row of that pool.</param>
internal sealed record FittedStructural(Structural Original, ValueArray<LinearBarrier> Barriers) : Copula
{
    internal override bool FitsMarginals => Original.FitsMarginals;

    internal override string? NeedsMarket => Original.NeedsMarket;

    internal override string? SemiAnalyticCaveat => Original.SemiAnalyticCaveat;

    internal override void Validate(Check check) => Original.Validate(check);

    /// <summary>Those of the original. A model that they move has no barriers until it is fitted in its turn.</summary>
    internal override ModelParameter[] Parameters() => Original.Parameters();

    /// <summary>Fits the original afresh, since these barriers belong to other curves or dates.</summary>
    internal override Fin<FittedModel> FitMarginals(Pool pool, CdsPricer market, double horizon, Call call) =>
        Original.FitMarginals(pool, market, horizon, call);

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter)
    {
        double[] distances = [.. Barriers.Select(barrier => barrier.Distance)];
        return new StructuralFactorModel(Original.Passage, Original.Correlation, distances);
    }

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        () =>
            from simulated in SimulatedPool.Create(pool, horizon)
            from sampler in StructuralSampler.Create(simulated, Original.Passage, Original.Correlation, Barriers, meter)
            select sampler;
}
