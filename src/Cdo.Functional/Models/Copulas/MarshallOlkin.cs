using Cdo.Functional.Kernels;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The shock model of Laurent and Gregory (2004): one shock defaults every name, and otherwise names default
/// independently.
/// </summary>
/// <param name="CommonHazard">
/// The shock's rate per year. It is taken out of each name's own hazard, so it can exceed none.
/// </param>
public sealed record MarshallOlkin(double CommonHazard) : Copula
{
    /// <summary>The relative allowance that admits a common hazard which is a name's, typed to twelve digits.</summary>
    private const double HazardRounding = 1e-11;

    /// <summary>The step of a finite difference in the common hazard: a hundredth of a basis point.</summary>
    private const double HazardStep = 1e-6;

    /// <summary>The probability of no shock is divided by, so it is kept from underflowing.</summary>
    private const double LeastNoShock = 1e-100;

    /// <summary>Kendall's tau between two names with these flat hazards: common / (first + second - common).</summary>
    public Fin<double> KendallsTau(double firstHazard, double secondHazard)
    {
        var check = new Check().Part("model", this);
        if (check.Passed)
        {
            var hazards = Limits.Hazard with { Low = CommonHazard };
            check.Within("firstHazard", firstHazard, hazards);
            check.Within("secondHazard", secondHazard, hazards);
        }

        return check.Then(() => CommonHazard == 0 ? 0 : CommonHazard / (firstHazard + secondHazard - CommonHazard));
    }

    internal override void Validate(Check check) => check.Within("commonHazard", CommonHazard, Limits.Hazard);

    internal override ModelParameter[] Parameters() => [CommonHazardUpTo(Limits.Hazard.High)];

    internal override ModelParameter[] Parameters(Pool pool, double horizon)
    {
        var lowestHazard = pool.Rows.ToArray().Min(row => row.Hazard.LowestRate(horizon));
        return [CommonHazardUpTo(lowestHazard)];
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        new ShockFactorModel(CommonHazard);

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        SimulatedPool.CreateSamplers(pool, horizon, simulated => new ShockSampler(simulated, CommonHazard, meter)
        {
            HasPrincipal = true,
        });

    private protected override void ValidatePortfolio(Check check, Portfolio portfolio, double horizon)
    {
        double[] hazards = [.. portfolio.Names.Select(name => FindLowestHazard(name, horizon))];
        var lowest = hazards.Min();
        if (CommonHazard <= lowest * (1 + HazardRounding))
            return;

        var safestName = portfolio.DescribeRow(Array.IndexOf(hazards, lowest));
        var allowed = $"at most the lowest hazard of any name, which is {Text.Show(lowest)} at {safestName}";
        check.Fail(FaultKind.Conflict, "model.commonHazard", Text.Show(CommonHazard), allowed);
    }

    /// <summary>A name that has defaulted, or whose credit is not yet a curve, sets no limit.</summary>
    private static double FindLowestHazard(Obligor name, double horizon) =>
        name is { Defaulted: false, Credit: CreditCurve curve } ? curve.Resolve().LowestRate(horizon) : double.MaxValue;

    private ModelParameter CommonHazardUpTo(double highest)
    {
        var parameter = ModelParameter.Linear("commonHazard", CommonHazard, low: 0, highest, WithCommonHazard);
        return parameter with { FixedStep = HazardStep };

        static Copula WithCommonHazard(double hazard) => new MarshallOlkin(hazard);
    }

    /// <summary>By time t, the shock of hazard h has come with probability 1 - e^(-h t).</summary>
    private sealed class ShockFactorModel(double commonHazard) : FactorModel
    {
        public override double ShockHazard { get; } = commonHazard;

        public override IEnumerable<FactorScenarios> Scenarios(
            double years,
            double[] marginals,
            QuadratureSettings quadrature,
            WorkMeter meter
        )
        {
            var shock = -SpecialFunction.ExpM1(-ShockHazard * years);
            var noShock = Math.Max(LeastNoShock, Math.Exp(-ShockHazard * years));
            return [new ShockScenarios(marginals, shock, noShock)];
        }
    }

    /// <summary>
    /// Node 0 is the shock, where every name defaults. Node 1 is its absence, where a name defaults with probability
    /// p = (P - shock) / noShock, so that shock + noShock p is its marginal P.
    /// </summary>
    private sealed class ShockScenarios(double[] marginals, double shock, double noShock)
        : FactorScenarios(new PointRule([shock, noShock]))
    {
        private readonly double[] marginals = marginals;
        private readonly double shock = shock;
        private readonly double noShock = noShock;

        public override void FillProbabilities(Lanes nodes, Span<Lanes> probabilities)
        {
            var isShocked = Lanes.One - nodes;
            for (var row = 0; row < marginals.Length; row++)
            {
                var withoutShock = Math.Clamp((marginals[row] - shock) / noShock, 0, 1);
                probabilities[row] = Vector512.MaxNative(isShocked, Lane.Broadcast(withoutShock));
            }
        }

        /// <summary>dp/dP is 0 at node 0, and 1 / noShock at node 1.</summary>
        public override void FillSlopes(Lanes nodes, Span<Lanes> slopes) => slopes.Fill(nodes / noShock);
    }

    /// <summary>A name defaults at the shock, or earlier by what the shock leaves of its hazard.</summary>
    private sealed class ShockSampler(SimulatedPool simulated, double commonHazard, WorkMeter meter)
        : DefaultSampler(simulated, meter)
    {
        private readonly double commonHazard = commonHazard;
        private readonly RateCurve[] idiosyncraticHazards =
        [
            .. simulated.Pool.Rows.ToArray().Select(row => Subtract(row.Hazard, commonHazard)),
        ];

        protected override void DrawDefaults(RandomStream stream, double principal)
        {
            var shockTime =
                commonHazard > 0 ? -SpecialFunction.LogP1(-principal) / commonHazard : double.PositiveInfinity;
            for (var name = 0; name < PoolRowOf.Length; name++)
            {
                var row = PoolRowOf[name];
                var exponential = -Math.Log(stream.Uniform(RandomChannel.Idiosyncratic, name));
                var idiosyncraticTime = idiosyncraticHazards[row].TimeToReach(exponential);
                AddDefault(name, row, Math.Min(shockTime, idiosyncraticTime));
            }
        }

        private static RateCurve Subtract(RateCurve hazard, double rate) =>
            CreditCurve.FromKnots([.. hazard.Knots], years => Math.Max(0, hazard.RateAt(years) - rate)).Resolve();
    }
}
