using FsCheck.Fluent;

namespace Cdo.Properties;

/// <summary>What holds of the law of defaults under every model.</summary>
public class ModelProperties
{
    /// <summary>Rounding in a sum of some thousands of probabilities.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The quadrature's error in one name's default probability, and so in the pool's mean loss.</summary>
    private const double MarginalError = 2e-9;

    /// <summary>The same, added over up to 30 names.</summary>
    private const double DefaultCountError = 5e-8;

    [Fact]
    public void Every_model_has_a_generator()
    {
        var copulas = typeof(Copula)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(Copula)) && !type.IsAbstract);

        var generated = Generators.Models.Select(models => models.Sample(1)[0].GetType());

        Assert.Equal(copulas.Select(type => type.Name).Order(), generated.Select(type => type.Name).Order());
    }

    /// <summary>
    /// Not for structural models: their barriers are fitted within a deal, so this stage refuses them.
    /// </summary>
    [Property(MaxTest = 120)]
    public void Each_name_keeps_its_default_probability(AnyModelButStructural sample)
    {
        var portfolio = sample.Deal.Portfolio;

        var states = portfolio.ConditionalDefaults(sample.Model, sample.Years).Ok();

        // The library scales the weights to sum to 1, so a state that it lost or misweighted shows only in the means.
        Near.Equal(1, states.Sum(state => state.Weight), Rounding);
        foreach (var (row, name) in portfolio.Names.Index())
        {
            var mean = states.Sum(state => state.Weight * state.DefaultProbabilities[row]);
            Near.Equal(Marginals.DefaultProbability(sample.Deal, name, sample.Years), mean, MarginalError);
        }
    }

    /// <summary>These stages refuse structural models too. The next property reaches them through a deal.</summary>
    [Property(MaxTest = 120)]
    public void Distributions_are_probabilities_with_the_mean_of_the_names(AnyModelButStructural sample)
    {
        const double Years = 0.9;
        var portfolio = sample.Deal.Portfolio;

        var loss = portfolio.LossDistribution(sample.Model, Years).Ok();
        var defaults = portfolio.DefaultCounts(sample.Model, PaymentSchedule.Regular(Years, 1)).Ok()[0];

        // The library gives the outcome 0 whatever probability is left, so any that it lost shows only in the means.
        AssertAreProbabilities(loss.Probabilities);
        AssertAreProbabilities(defaults.Probabilities);
        Near.Equal(Marginals.ExpectedPoolLoss(sample.Deal, Years), loss.Mean, MarginalError);
        Near.Equal(Marginals.ExpectedDefaults(sample.Deal, Years), defaults.Mean, DefaultCountError);
    }

    /// <summary>A dynamic model makes its own curves, and must make them as far as the horizon.</summary>
    [EveryModel(casesEach: 3)]
    public void The_loss_at_a_horizon_has_the_mean_of_the_names_whatever_the_maturity(AnyModel sample, Share horizon)
    {
        // A structural model's thresholds are read from tables, and keep the mean only to the default accuracy.
        const double TableError = 1e-6;
        var meanError = sample.Model is Structural ? TableError : MarginalError;
        var years = 0.5 + (7 * horizon.Value);

        var outcomes = sample.Deal.Loss(years).Ok().Results;

        AssertAreProbabilities([.. outcomes.Select(outcome => outcome.Probability)]);
        var mean = outcomes.Sum(outcome => outcome.Probability * outcome.Loss);
        Near.Equal(Marginals.ExpectedPoolLoss(sample.Deal, years), mean, meanError);
    }

    [EveryModel(casesEach: 3)]
    public void Results_are_identical_on_any_number_of_threads(AnyModel sample)
    {
        var onOneThread = sample.Deal.Price(new Execution { Threads = 1 }).Ok();
        var onThreeThreads = sample.Deal.Price(new Execution { Threads = 3 }).Ok();

        Assert.Equal(onOneThread, onThreeThreads);
    }

    [EveryModel(casesEach: 10)]
    public void Json_round_trips(AnyModel sample) => Assert.Equal(sample.Deal, sample.Deal.ThroughJson());

    private static void AssertAreProbabilities(ValueArray<double> probabilities)
    {
        Assert.All(probabilities, probability => Assert.InRange(probability, 0, 1));
        Near.Equal(1, probabilities.Sum(), Rounding);
    }
}
