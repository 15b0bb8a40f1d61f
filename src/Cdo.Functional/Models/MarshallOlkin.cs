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
                        Hazard: (name.Defaulted ? null : name.Credit as CreditCurve)?.Resolve().Lowest(horizon)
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
                Text.Of(CommonHazard),
                $"at most the lowest hazard of any name, which is {Text.Of(lowest)} at {portfolio.Describe(row)}"
            );
    }

    internal override Parameter[] Parameters() => [UpTo(Limits.Hazard.High)];

    internal override Parameter[] Parameters(Pool pool, double horizon) =>
        [UpTo(pool.Rows.ToArray().Min(row => row.Hazard.Lowest(horizon)))];

    internal override Func<Sampler> Samplers(Pool pool, double horizon) =>
        () => new ShockSampler(pool, horizon, CommonHazard) { HasPrincipal = true };

    internal override Conditioner Condition(Pool pool) => new ShockConditioner(CommonHazard);

    private Parameter UpTo(double highest) =>
        Parameter.Linear("commonHazard", CommonHazard, 0, highest, value => new MarshallOlkin(value));

    private sealed class ShockSampler(Pool pool, double horizon, double hazard) : Sampler(pool, horizon)
    {
        private readonly RateCurve[] own =
        [
            .. pool
                .Rows.ToArray()
                .Select(row =>
                    CreditCurve
                        .Sampled([.. row.Hazard.Knots], years => Math.Max(0, row.Hazard.Rate(years) - hazard))
                        .Resolve()
                ),
        ];

        protected override void Fill(RandomStream stream, double principal)
        {
            var shock = hazard > 0 ? -Special.LogP1(-principal) / hazard : double.PositiveInfinity;
            for (var name = 0; name < RowOf.Length; name++)
                Add(
                    name,
                    RowOf[name],
                    Math.Min(shock, own[RowOf[name]].TimeOf(-Math.Log(stream.Uniform(Channel.Own, name))))
                );
        }
    }

    private sealed class ShockConditioner(double hazard) : Conditioner
    {
        public override double ShockHazard => hazard;

        public override IEnumerable<Strand> Strands(double years, double[] marginals, Sampling sampling) =>
            [new ShockStrand(marginals, -Special.ExpM1(-hazard * years), Math.Max(1e-100, Math.Exp(-hazard * years)))];
    }

    /// <summary>Node 0 is the shock, and node 1 its absence.</summary>
    private sealed class ShockStrand(double[] marginals, double shock, double calm)
        : Strand(new PointRule([shock, calm]))
    {
        public override void Fill(Lanes x, Span<Lanes> probabilities)
        {
            for (var i = 0; i < marginals.Length; i++)
                probabilities[i] = Vector512.MaxNative(
                    Lanes.One - x,
                    Lane.All(Math.Clamp((marginals[i] - shock) / calm, 0, 1))
                );
        }

        public override void Slopes(Lanes x, Span<Lanes> slopes) => slopes.Fill(x / calm);
    }
}
