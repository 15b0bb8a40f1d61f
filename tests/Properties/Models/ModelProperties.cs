using Cdo.Functional.Numerics;
using FsCheck.Fluent;

namespace Cdo.Properties;

/// <summary>What holds under every model.</summary>
[Properties(MaxTest = 110)]
public class ModelProperties
{
    [Fact]
    public void Every_model_has_a_generator() =>
        Assert.Equal(
            // The dynamic models set their names' curves themselves, and have their own tests.
            typeof(Copula)
                .Assembly.GetExportedTypes()
                .Where(type =>
                    type.IsSubclassOf(typeof(Copula))
                    && !type.IsAbstract
                    && type != typeof(Affine)
                    && !type.IsSubclassOf(typeof(Structural))
                )
                .Select(type => type.Name)
                .Order(),
            Generators.Models.Select(models => models.Sample(1)[0].GetType().Name).Order()
        );

    [Property]
    public void Each_name_keeps_its_default_probability(AnyModel sample)
    {
        var scenarios = sample.Deal.Portfolio.ConditionalDefaults(sample.Model, sample.Years).Ok();
        Near.Equal(1, scenarios.Sum(scenario => scenario.Weight), 1e-12);
        foreach (var (row, name) in sample.Deal.Portfolio.Names.Index())
            Near.Equal(
                1 - Math.Exp(-name.Hazard() * sample.Years),
                scenarios.Sum(scenario => scenario.Weight * scenario.DefaultProbabilities[row]),
                2e-9
            );
    }

    [Property]
    public void Distributions_are_probabilities_with_the_mean_of_the_names(AnyModel sample)
    {
        var (portfolio, schedule) = (sample.Deal.Portfolio, PaymentSchedule.Regular(0.9, 1));
        var (loss, count) = (
            portfolio.LossDistribution(sample.Model, 0.9).Ok(),
            portfolio.DefaultCounts(sample.Model, schedule).Ok()[0]
        );
        foreach (var law in new[] { loss, count })
        {
            Assert.All(law.Probabilities, p => Assert.InRange(p, 0, 1));
            Near.Equal(1, law.Probabilities.Sum(), 1e-12);
        }

        Near.Equal(PoolLoss(sample.Deal, 0.9), loss.Mean, 2e-9);
        Near.Equal(Oracle.Names(sample.Deal).Sum(name => 1 - Math.Exp(-0.9 * name.Hazard())), count.Mean, 5e-8);
    }

    [Property]
    public void Tranches_add_up_to_the_pool(AnyModel sample)
    {
        var parts = sample.Deal.Prices();
        Near.Equal(
            PoolLoss(sample.Deal, sample.Years),
            parts.Sum(p => p.ExpectedLoss * p.Notional) / parts.Sum(p => p.Notional),
            2e-8
        );

        // The joint tranche is priced alone, on its own lattice and nodes.
        var joint = (sample.Deal with { Products = [new Tranche(0, sample.Tranches[1].Detach)] }).Prices()[0];
        foreach (
            var figure in new Func<SwapPrice, double>[]
            {
                p => p.ExpectedLoss,
                p => p.ProtectionLeg,
                p => p.RiskyAnnuity / sample.Years,
            }
        )
            Near.Equal(figure(joint), parts.Take(2).Sum(p => figure(p) * p.Notional) / joint.Notional, 1e-6);
    }

    [Property]
    public void Loss_falls_with_seniority(AnyModel sample)
    {
        var prices = sample.Deal.Prices();
        Assert.All(Enumerable.Range(1, prices.Count - 1), k =>
            Near.AtMost(prices[k].ExpectedLoss, prices[k - 1].ExpectedLoss, 1e-6)
        );
    }

    [Property]
    public void Errors_are_honest_and_within_the_tolerance(AnyModel sample)
    {
        var report = sample.Deal.Price().Ok();
        Assert.Empty(report.Warnings);
        Assert.All(report.Swaps, price => Near.AtMost(price.ErrorBp, Math.Max(0.01, 1e-5 * price.ParSpreadBp)));
        Near.Spreads(
            (
                sample.Deal with
                {
                    Accuracy = new() { ToleranceBp = 1e-5, RelativeTolerance = 1e-9 },
                }
            ).Prices(),
            report.Swaps
        );
    }

    [Property]
    public void Fourier_equals_recursion(AnyModel sample) =>
        Near.Spreads(sample.Deal.Prices(), (sample.Deal with { Method = new Fourier() }).Prices());

    [Property(MaxTest = 40)]
    public void Baskets_of_all_ranks_pay_every_loss_once(AnyModel sample)
    {
        var deal = sample.Deal with
        {
            Portfolio = new([.. Oracle.Names(sample.Deal).Take(4).Select(name => name with { Count = 1 })]),
            Schedule = PaymentSchedule.Regular(0.6, 1),
        };
        var prices = (
            deal with
            {
                Products = [.. deal.Portfolio.Names.Select((_, k) => new NthToDefault(k + 1))],
            }
        ).Prices();
        Near.Equal(PoolLoss(deal, 0.6), prices.Average(price => price.ExpectedLoss), 2e-7);
    }

    [Property(MaxTest = 33)]
    public void A_growing_pool_tends_to_the_large_pool(AnyModel sample)
    {
        // A tranche is 1-Lipschitz in the loss, whose conditional deviation is at most sqrt(sum of squared losses) / 2.
        var deal = sample.Deal with
        {
            Schedule = PaymentSchedule.Regular(1, 1),
            Conventions = new() { RecoveryWriteDown = false },
        };
        var limit = (deal with { Method = new LargePool() }).Prices();
        foreach (
            var grown in new[]
            {
                deal.WithNames(name => name with { Count = name.Count * 30 }),
                deal.WithNames(name => name with { Count = name.Count * 100_000 }),
            }
        )
        {
            var total = grown.Portfolio.Names.Sum(name => name.Count * name.Notional);
            var deviation =
                Math.Sqrt(grown.Portfolio.Names.Sum(name => name.Count * Math.Pow(name.Notional / total, 2))) / 2;
            foreach (var (i, price) in grown.Prices().Index())
                Near.Equal(
                    limit[i].ExpectedLoss,
                    price.ExpectedLoss,
                    (deviation / (sample.Tranches[i].Detach - sample.Tranches[i].Attach))
                        + (1e-4 * (price.ErrorBp + limit[i].ErrorBp))
                );
        }
    }

    [Property(MaxTest = 30)]
    public void Results_are_identical_on_any_number_of_threads(AnyModel sample) =>
        Assert.Equal(sample.Deal.Price().Ok(), sample.Deal.Price(new Execution { Threads = 3 }).Ok());

    [Property]
    public void Json_round_trips(AnyModel sample) =>
        Assert.Equal(sample.Deal, DealJson.Write(sample.Deal).Bind(DealJson.Parse).Ok());

    [Property(MaxTest = 20)]
    public void Heavy_tailed_models_tend_to_the_Gaussian(GaussianPool sample)
    {
        var c = ((Gaussian)sample.Model).Correlation;
        var deal = sample.Deal.WithNames(name => name with { Sector = name.Notional > 1 ? "large" : "small" });
        Copula[] limits =
        [
            new StudentCopula(c, 1e9),
            new DoubleT(c, 1e9, 1e9),
            new DoubleT(c),
            new Nig(c, 1e5, 0),
            new Meixner(c, 1e-4, 0),
            new SectorCopula(c, c),
            new RandomFactorLoading(c, c, -1),
            new StochasticCorrelation(c) { AlternateCorrelation = c, AlternateProbability = 0.3 },
            new FactorCopula(c, new NormalLaw(), new NormalLaw()),
        ];
        Assert.All(limits, model => Near.Spreads(deal.Prices(), (deal with { Model = model }).Prices(), 1e-3));
    }

    private static double PoolLoss(Deal deal, double years) =>
        Oracle
            .Names(deal)
            .Sum(name => name.Notional * (1 - name.Recovery.Rate()) * (1 - Math.Exp(-name.Hazard() * years)))
        / Oracle.Names(deal).Sum(name => name.Notional);
}
