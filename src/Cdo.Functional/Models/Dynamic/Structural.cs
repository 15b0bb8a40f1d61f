using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The correlated structural models of Nimmanunta (2006), section 3.3. A name defaults when its process, of unit
/// variance a year, first falls to a linear barrier, which is fitted to two of the name's CDS tenors. Simulation prices
/// the model itself. The other methods price the approximation of its appendix D, in which the common process is a line.
/// </summary>
/// <param name="Correlation">The common process's share of the variance, from 0 to 1 inclusive.</param>
public abstract record Structural(double Correlation) : Copula
{
    /// <summary>The two tenors that fix each barrier: by default 5Y and 10Y.</summary>
    public ValueArray<string> Tenors { get; init; } = ["5Y", "10Y"];

    /// <summary>The barrier of each row of the pool, once fitted.</summary>
    internal ValueArray<LinearBarrier> Barriers { get; init; }

    internal abstract FirstPassage CreatePassage(WorkMeter meter);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        if (
            check.Each("tenors", Tenors, 2, static (tenor, check) =>
                Market.Tenor.Validate(check, tenor, quarters: true, key: "")
            )
            && (
                Tenors.Count < 2
                || Market.Tenor.ParseValid(Tenors[0]).Months >= Market.Tenor.ParseValid(Tenors[1]).Months
            )
        )
        {
            check.Fail(FaultKind.Conflict, "tenors", string.Join(", ", Tenors), "two tenors, the shorter first");
        }
    }

    internal override void Validate(Check check, Portfolio portfolio, double horizon)
    {
        RefuseLoadings(check, portfolio);
        RefuseKrekel(check, portfolio);
    }

    internal override ModelParameter[] Parameters() =>
        [ModelParameter.Correlation(Correlation, value => this with { Correlation = value })];

    internal override FactorModel CreateFactorModel(Pool pool) =>
        new LineConditioner(CreatePassage(pool.Meter), Correlation, Barriers);

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () => new PassageSampler(CreatePassage(pool.Meter), Correlation, Barriers, pool, horizon);

    /// <summary>
    /// With the common process a line, a name's conditional default probability is that of its own process meeting a
    /// tilted barrier: eq. D.1. That alone would lower default probabilities, so each date's tilt is set to keep them.
    /// </summary>
    private sealed class LineConditioner(FirstPassage passage, double correlation, ValueArray<LinearBarrier> barriers)
        : FactorModel
    {
        public override IEnumerable<FactorScenarios> Scenarios(
            double years,
            double[] marginals,
            QuadratureSettings sampling
        )
        {
            if (correlation < 1e-9)
                return [new IndependentScenarios(marginals)];
            if (correlation == 1 && !sampling.WithSlopes)
                return [ComonotoneScenarios.Create(marginals)];

            var share = Math.Max(1e-6, 1 - correlation);
            var (common, loading) = (passage.Increment(correlation * years), Math.Sqrt(correlation));
            var own = ByLoading([.. barriers.Select(barrier => barrier.Distance)], distance =>
                passage.Crossing(distance, share, years) is var law
                    ? (Law: law, Sum: QuantileTable.InvertSum(common, loading, law, Math.Sqrt(share), sampling.Meter))
                    : default
            );
            var thresholds = new Thresholds(
                marginals.Length,
                DistributionByRow.Combine(Array.ConvertAll(own, row => row.Law))
            );
            for (var i = 0; i < marginals.Length; i++)
            {
                thresholds.Gains[i] = loading / Math.Sqrt(share);
                thresholds.Set(i, own[i].Sum.At(marginals[i]), Math.Sqrt(share));
            }

            return [new ThresholdScenarios(thresholds, thresholds.Panels(common, sampling))];
        }
    }

    /// <summary>Eq. 3.19, step by step. A default is placed at random within its step.</summary>
    private sealed class PassageSampler : DefaultSampler
    {
        private readonly FirstPassage passage;
        private readonly double correlation;
        private readonly ValueArray<LinearBarrier> barriers;
        private readonly QuantileTable? common;
        private readonly QuantileTable? own;
        private readonly double[] room;
        private readonly double[] noise;

        public PassageSampler(
            FirstPassage passage,
            double correlation,
            ValueArray<LinearBarrier> barriers,
            Pool pool,
            double horizon
        )
            : base(pool, horizon)
        {
            (this.passage, this.correlation, this.barriers, room, noise) = (
                passage,
                correlation,
                barriers,
                new double[PoolRowOf.Length],
                new double[Padded]
            );
            QuantileTable? Of(double share) =>
                passage.IsContinuous
                    ? null
                    : QuantileTable.Invert(passage.Increment(Math.Max(1e-6, share) * passage.Step));
            (common, own, KeepsMarginals) = (Of(correlation), Of(1 - correlation), false);
        }

        protected override void Fill(RandomStream stream, double principal)
        {
            var (step, a, b) = (passage.Step, Math.Sqrt(correlation), Math.Sqrt(1 - correlation));
            for (var name = 0; name < room.Length; name++)
                room[name] = barriers[PoolRowOf[name]].Distance;
            for (var k = 0; k * step < Horizon; k++)
            {
                var (channel, uniform) = (RandomChannel.Steps + (2 * k), stream.Uniform(RandomChannel.Common, k));
                var shared = a * (common?.At(uniform).Value ?? StandardNormal.Quantile(uniform));

                // One more normal number, correlated like the rest, decides what happens within the step.
                double Within(int name) =>
                    StandardNormal.Cdf(
                        (a * StandardNormal.Quantile(stream.Uniform(RandomChannel.State, k)))
                            + (b * StandardNormal.Quantile(stream.Uniform(channel + 1, name)))
                    );
                if (own is null)
                    stream.Normals(channel, noise);
                for (var name = 0; name < room.Length; name++)
                {
                    Work.Add(own is null ? 10 : 50);
                    if (room[name] <= 0)
                        continue;

                    var next =
                        room[name]
                        + (
                            Math.Sqrt(step)
                            * (shared + (b * (own?.At(stream.Uniform(channel, name)).Value ?? noise[name])))
                        )
                        - (barriers[PoolRowOf[name]].Slope * step);

                    // A Brownian bridge touches the barrier between two points above it with probability exp(-2 y0 y1 / step).
                    var exponent = 2 * room[name] * next / step;
                    room[name] =
                        next <= 0 || (passage.IsContinuous && exponent < 20 && Within(name) < Math.Exp(-exponent))
                            ? 0
                            : next;
                    if (room[name] == 0)
                        Add(
                            name,
                            PoolRowOf[name],
                            step
                                * (
                                    k
                                    + StandardNormal.Cdf(
                                        (a * StandardNormal.Quantile(stream.Uniform(RandomChannel.State, ~k)))
                                            + (
                                                b
                                                * StandardNormal.Quantile(
                                                    stream.Uniform(RandomChannel.State, (1 << 20) + name)
                                                )
                                            )
                                    )
                                )
                        );
                }
            }
        }
    }

    internal override bool FitsMarginals => true;

    internal override string NeedsMarket => "a structural model, whose barriers are fitted in a deal's market";

    internal override string? SemiAnalyticCaveat =>
        Correlation > 0
            ? "this prices the approximation in which the common process is a line; use monteCarlo for the structural model itself"
            : null;

    internal override Fin<FittedModel> FitMarginals(Pool pool, Market.CdsPricer market, double horizon, Call call) =>
        Transitional.Catch(() => BarrierFit.Of(pool, market, this, horizon, call));
}
