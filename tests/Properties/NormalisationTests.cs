using Cdo.Validation;

namespace Cdo.Properties;

/// <summary>
/// Some results are made to add up: weights and probabilities to 1, and contributions to the expected shortfall. That
/// would hide a lost state or bucket, so these tests read each sum before it is normalised.
/// </summary>
public class NormalisationTests
{
    private const double Years = 5;

    private static readonly Dictionary<string, Copula> Models = new()
    {
        ["gaussian"] = new Gaussian(0.3),
        ["steep gaussian"] = new Gaussian(0.97),
        ["student"] = new StudentCopula(0.3, 6),
        ["double t"] = new DoubleT(0.3, 4, 4),
        ["nig"] = new Nig(0.3, 1, -0.3),
        ["clayton"] = new Clayton(0.5),
        ["common shock"] = new MarshallOlkin(0.002),
        ["sectors"] = new SectorCopula(0.2, 0.5),
        ["random loading"] = new RandomFactorLoading(0.1, 0.6, -1.5),
        ["affine"] = DuffieGarleanu.BaseCase,
    };

    /// <summary>Each model at the standard tolerance, and at one a hundred times tighter.</summary>
    public static TheoryData<string, double> Cases
    {
        get
        {
            var cases = new TheoryData<string, double>();
            foreach (var model in Models.Keys)
            {
                cases.Add(model, 0.01);
                cases.Add(model, 0.0001);
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_raw_weights_of_the_factor_states_sum_to_one(string model, double toleranceBp)
    {
        var accuracy = new Accuracy { ToleranceBp = toleranceBp };

        var states = Run(call => FactorStates.Compute(CreateLossModel(model), Years, accuracy, call.Meter));

        Near.Equal(1, states.Sum(state => state.Weight), ErrorAllowed(accuracy));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_mixture_of_conditional_distributions_holds_all_the_probability(string model, double toleranceBp)
    {
        var accuracy = new Accuracy { ToleranceBp = toleranceBp };
        var lossModel = CreateLossModel(model);
        var effort = ComputeDistribution(lossModel, accuracy).Discretisation;

        var attempts = Run(call => LossDistributions.Attempt(lossModel, Quantity.Loss, [Years], effort, call));

        Near.Equal(1, Assert.NotNull(attempts[0].MixtureMass), ErrorAllowed(accuracy));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_raw_tail_contributions_sum_to_the_expected_shortfall(string model, double toleranceBp)
    {
        const double Confidence = 0.95;
        var accuracy = new Accuracy { ToleranceBp = toleranceBp };
        var lossModel = CreateLossModel(model);
        var (byDate, effort) = ComputeDistribution(lossModel, accuracy);
        var distribution = byDate[0];
        var valueAtRisk = FindValueAtRisk(distribution, Confidence);
        Assert.Equal(Approximation.None, distribution.Approximation);
        Assert.True(valueAtRisk > 0, "with no value-at-risk, the contributions are not integrated");

        var byRow = Run(call =>
            TailShares.Compute(lossModel, Years, distribution, effort, valueAtRisk, Confidence, call)
        );

        // (1 - confidence) x expected shortfall = (1 - confidence) v + E[(L - v)+], for the value-at-risk v.
        var excess = distribution.Expect(new Layer(valueAtRisk, double.PositiveInfinity, Scale: 1));
        var lossInTail = ((1 - Confidence) * valueAtRisk) + excess;
        var total = byRow.Select((contribution, row) => lossModel.Pool.Rows[row].Count * contribution).Sum();
        Near.Equal(lossInTail, total, ErrorAllowed(accuracy));
    }

    /// <summary>
    /// A tolerance of x bp aims at x bp of a layer. Whole distributions and their states are held 50 times closer.
    /// </summary>
    private static double ErrorAllowed(Accuracy accuracy) => accuracy.ToleranceBp * 1e-4 / 50;

    /// <summary>Unequal names in two sectors, whose losses are all multiples of 0.2.</summary>
    private static LossModel CreateLossModel(string modelName)
    {
        var model = Models[modelName];
        Obligor CreateRow(int count, double notional, double recovery, double hazard, string sector) =>
            new()
            {
                Count = count,
                Notional = notional,
                Recovery = recovery,
                Credit = model.SuppliesCredit ? null : CreditCurve.Flat(hazard),
                Sector = sector,
            };

        var portfolio = new Portfolio([
            CreateRow(count: 12, notional: 1, recovery: 0.4, hazard: 0.01, "banks"),
            CreateRow(count: 1, notional: 3, recovery: 0.2, hazard: 0.04, "banks"),
            CreateRow(count: 5, notional: 2, recovery: 0.6, hazard: 0.02, "energy"),
        ]);
        var withCurves = model.SupplyCurves(portfolio, [Years], WorkMeter.Unlimited);
        return new LossModel(Pool.Create(withCurves, WorkMeter.Unlimited), model, new Recursion());
    }

    private static RefinedDistributions ComputeDistribution(LossModel lossModel, Accuracy accuracy) =>
        Run(call => LossDistributions.ComputeRefined(lossModel, Quantity.Loss, [Years], accuracy, call));

    /// <summary>The least loss that is not exceeded with that confidence.</summary>
    private static double FindValueAtRisk(LossDistribution distribution, double confidence)
    {
        var bucket = 0;
        var cumulative = distribution.Probabilities[0];
        while (cumulative < confidence)
        {
            bucket++;
            cumulative += distribution.Probabilities[bucket];
        }

        return bucket * distribution.Unit;
    }

    private static T Run<T>(Func<Call, LanguageExt.Fin<T>> stage) => Call.Run(execution: null, stage).Ok();
}
