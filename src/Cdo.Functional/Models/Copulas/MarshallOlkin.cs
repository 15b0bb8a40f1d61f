using Cdo.Functional.Kernels;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>The shock model of Laurent and Gregory (2004): one shock defaults every name, and otherwise names default independently.</summary>
/// <param name="CommonHazard">The shock's rate per year. It is taken out of each name's own hazard, so it can exceed none.</param>
public sealed record MarshallOlkin(double CommonHazard) : Copula
{
    /// <summary>Kendall's tau between two names with these flat hazards: common / (first + second - common).</summary>
    public Fin<double> KendallsTau(double firstHazard, double secondHazard) =>
        new Check()
            .Part("model", this)
            .And(check =>
            {
                check.Within("firstHazard", firstHazard, Limits.Hazard with { Low = CommonHazard });
                check.Within("secondHazard", secondHazard, Limits.Hazard with { Low = CommonHazard });
            })
            .Then(() => CommonHazard == 0 ? 0 : CommonHazard / (firstHazard + secondHazard - CommonHazard));

    internal override void Validate(Check check) => check.Within("commonHazard", CommonHazard, Limits.Hazard);

    internal override void Validate(Check check, Portfolio portfolio, double horizon)
    {
        RefuseLoadings(check, portfolio);
        RefuseKrekel(check, portfolio);
        var (lowest, row) = portfolio
            .Names.Select(
                (name, i) =>
                    (
                        Hazard: (name.Defaulted ? null : name.Credit as CreditCurve)?.Resolve().LowestRate(horizon)
                            ?? double.MaxValue,
                        i
                    )
            )
            .Min();

        // The allowance admits a hazard typed to twelve digits.
        if (CommonHazard > lowest * (1 + 1e-11))
            check.Fail(
                FaultKind.Conflict,
                "model.commonHazard",
                Text.Show(CommonHazard),
                $"at most the lowest hazard of any name, which is {Text.Show(lowest)} at {portfolio.DescribeRow(row)}"
            );
    }

    internal override ModelParameter[] Parameters() => [UpTo(Limits.Hazard.High)];

    internal override ModelParameter[] Parameters(Pool pool, double horizon) =>
        [UpTo(pool.Rows.ToArray().Min(row => row.Hazard.LowestRate(horizon)))];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () => new ShockSampler(pool, horizon, CommonHazard) { HasPrincipal = true };

    internal override FactorModel CreateFactorModel(Pool pool) => new ShockConditioner(CommonHazard);

    private ModelParameter UpTo(double highest) =>
        ModelParameter.Linear("commonHazard", CommonHazard, 0, highest, value => new MarshallOlkin(value)) with
        {
            FixedStep = 1e-6,
        };

    private sealed class ShockSampler(Pool pool, double horizon, double hazard) : DefaultSampler(pool, horizon)
    {
        private readonly RateCurve[] own =
        [
            .. pool
                .Rows.ToArray()
                .Select(row =>
                    CreditCurve
                        .FromKnots([.. row.Hazard.Knots], years => Math.Max(0, row.Hazard.Rate(years) - hazard))
                        .Resolve()
                ),
        ];

        protected override void Fill(RandomStream stream, double principal)
        {
            var shock = hazard > 0 ? -SpecialFunction.LogP1(-principal) / hazard : double.PositiveInfinity;
            for (var name = 0; name < PoolRowOf.Length; name++)
                Add(
                    name,
                    PoolRowOf[name],
                    Math.Min(
                        shock,
                        own[PoolRowOf[name]].TimeToReach(-Math.Log(stream.Uniform(RandomChannel.Own, name)))
                    )
                );
        }
    }

    private sealed class ShockConditioner(double hazard) : FactorModel
    {
        public override double ShockHazard => hazard;

        public override IEnumerable<FactorScenarios> Scenarios(
            double years,
            double[] marginals,
            QuadratureSettings sampling
        ) =>
            [
                new ShockStrand(
                    marginals,
                    -SpecialFunction.ExpM1(-hazard * years),
                    Math.Max(1e-100, Math.Exp(-hazard * years))
                ),
            ];
    }

    /// <summary>Node 0 is the shock, and node 1 its absence.</summary>
    private sealed class ShockStrand(double[] marginals, double shock, double calm)
        : FactorScenarios(new PointRule([shock, calm]))
    {
        public override void FillProbabilities(Lanes x, Span<Lanes> probabilities)
        {
            for (var i = 0; i < marginals.Length; i++)
                probabilities[i] = Vector512.MaxNative(
                    Lanes.One - x,
                    Lane.Broadcast(Math.Clamp((marginals[i] - shock) / calm, 0, 1))
                );
        }

        public override void FillSlopes(Lanes x, Span<Lanes> slopes) => slopes.Fill(x / calm);
    }
}
