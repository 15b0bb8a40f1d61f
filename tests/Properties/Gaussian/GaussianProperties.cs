namespace Cdo.Properties;

public class GaussianProperties
{
    /// <summary>The default accuracy, as an error in expected loss.</summary>
    private const double Noise = 2e-6;

    [Property]
    public void Loss_grows_with_time(GaussianPool sample)
    {
        var losses = sample.Deal.Portfolio.Losses(sample.Model, PaymentSchedule.Regular(sample.Years, 2)).Ok();
        foreach (var lost in sample.Tranches.Select(tranche => losses.ExpectedLosses(tranche).Ok().Lost))
            Assert.All(Enumerable.Range(1, lost.Count - 1), k => Near.AtMost(lost[k - 1], lost[k], 1e-9));
    }

    [Property]
    public void Loss_grows_with_any_hazard(GaussianPool sample, Share rise)
    {
        var riskier = sample.Deal.WithNames(
            (name, i) => i == 0 ? name with { Credit = CreditCurve.Flat(name.Hazard() * (1.1 + rise.Value)) } : name
        );
        foreach (var (before, after) in Enumerable.Zip(sample.Deal.Prices(), riskier.Prices()))
            Near.AtMost(before.ExpectedLoss, after.ExpectedLoss, Noise);
    }

    [Property]
    public void Correlation_moves_loss_from_equity_to_senior(GaussianPool sample, Share rise)
    {
        var correlation = ((Gaussian)sample.Model).Correlation;
        var (before, after) = (
            sample.Deal.Prices(),
            (sample.Deal with { Model = new Gaussian(correlation + (rise.Value * (1 - correlation))) }).Prices()
        );
        Near.AtMost(after[0].ExpectedLoss, before[0].ExpectedLoss, Noise);
        Near.AtMost(before[^1].ExpectedLoss, after[^1].ExpectedLoss, Noise);
    }

    [Property]
    public void Loss_falls_with_basket_rank(GaussianPool sample)
    {
        var deal = sample.Deal.WithNames(name => name with { Recovery = 0.4, Notional = 1 });
        var prices = (
            deal with
            {
                Products = [.. Enumerable.Range(1, Oracle.Names(deal).Length).Select(rank => new NthToDefault(rank))],
            }
        ).Prices();
        Assert.All(Enumerable.Range(1, prices.Count - 1), k =>
            Near.AtMost(prices[k].ExpectedLoss, prices[k - 1].ExpectedLoss, Noise)
        );
        Near.Equal(
            Oracle.Names(deal).Sum(name => 0.6 * (1 - Math.Exp(-name.Hazard() * sample.Years))),
            prices.Sum(price => price.ExpectedLoss),
            10 * Noise
        );
    }

    [Property]
    public void Order_and_scale_of_names_do_not_matter(GaussianPool sample, Share share)
    {
        var scale = Math.Pow(10, (12 * share.Value) - 3);
        var other = sample.Deal with
        {
            Portfolio = new([
                .. sample.Deal.Portfolio.Names.Reverse().Select(name => name with { Notional = name.Notional * scale }),
            ]),
        };
        Near.Spreads(sample.Deal.Prices(), other.Prices());
        Near.Equal(
            sample.Deal.Prices()[0].Value,
            other.Prices()[0].Value / scale,
            Noise * sample.Deal.Prices()[0].Notional
        );
    }

    [Property]
    public void A_count_equals_so_many_rows(GaussianPool sample)
    {
        // Distinct sectors, which this model ignores, keep the rows from being merged again.
        var rows = Oracle.Names(sample.Deal).Select((name, i) => name with { Count = 1, Sector = $"{i}" });
        Near.Spreads(sample.Deal.Prices(), (sample.Deal with { Portfolio = new([.. rows]) }).Prices());
    }

    [Property]
    public void Value_is_zero_at_the_par_spread_and_at_the_fair_upfront(GaussianPool sample)
    {
        var quoted = (
            sample.Deal with
            {
                Products = [.. sample.Tranches.Select(tranche => tranche with { RunningBp = 500 })],
            }
        ).Prices();
        var atPar = sample.Tranches.Select((tranche, i) => tranche with { RunningBp = quoted[i].ParSpreadBp });
        var atUpfront = sample.Tranches.Select(
            (tranche, i) => tranche with { RunningBp = 500, Upfront = quoted[i].FairUpfront }
        );
        Assert.All((sample.Deal with { Products = [.. atPar, .. atUpfront] }).Prices(), price =>
            Near.Equal(0, price.Value, 1e-13 * price.Notional)
        );
    }

    [Property]
    public void Prices_are_within_their_errors_of_enumeration(SmallPool sample)
    {
        var expected = Oracle.TrancheSpreads(sample.Deal, years => Oracle.Sets(Oracle.Gaussian(sample.Deal, years)));
        var losses = sample.Deal.Portfolio.Losses(sample.Model, sample.Deal.Schedule).Ok();
        foreach (var (i, price) in sample.Deal.Prices().Index())
        {
            Near.Equal(expected[i], price.ParSpreadBp, price.ErrorBp + 1e-9);
            Near.AtMost(
                price.ErrorBp,
                price.Approximation == Approximation.None
                    ? Math.Max(0.01, 1e-5 * expected[i])
                    : Math.Max(0.05, 1e-3 * expected[i])
            );

            var legs = losses.Legs(sample.Tranches[i], sample.Deal.Discount, sample.Deal.Conventions).Ok();
            Near.Equal(expected[i], legs.ParSpreadBp, legs.ErrorBp + 1e-9);
        }
    }

    [Property(MaxTest = 25)]
    public void A_basket_pays_the_loss_of_the_name_that_defaults_at_its_rank(SmallPool sample)
    {
        // Given the factor and that name i defaults at t, it is kth if exactly k - 1 others went before.
        var deal = sample.Deal with
        {
            Schedule = PaymentSchedule.Regular(1, 1),
            Portfolio = new([.. sample.Deal.Portfolio.Names.Take(4)]),
        };
        var names = Oracle.Names(deal);
        var expected = new double[names.Length];
        foreach (var (u, du) in Oracle.Grid(0, 1, 2))
        {
            var t = Math.Pow(u, 4);
            var (early, late) = (Oracle.Gaussian(deal, t * (1 - 1e-5)), Oracle.Gaussian(deal, t * (1 + 1e-5)));
            foreach (var ((weight, before), (_, after)) in Enumerable.Zip(early, late))
            {
                for (var i = 0; i < names.Length; i++)
                {
                    var payout =
                        names[i].Notional * (1 - names[i].Recovery.Rate()) / names.Average(name => name.Notional);
                    var rate = weight * (after[i] - before[i]) / (2e-5 * t) * 4 * u * u * u * du;
                    foreach (
                        var (set, p) in Oracle
                            .Sets([(1, [.. before.Select((b, j) => (b + after[j]) / 2).Where((_, j) => j != i)])])
                            .Index()
                    )
                        expected[int.PopCount(set)] += payout * rate * p;
                }
            }
        }

        var prices = (deal with { Products = [.. names.Select((_, k) => new NthToDefault(k + 1))] }).Prices();
        Assert.All(prices.Index(), price => Near.Equal(expected[price.Index], price.Item.ExpectedLoss, 2e-7));
    }

    [Property]
    public void A_conditional_distribution_equals_enumeration(SmallPool sample, int seed)
    {
        var deal = sample.Deal.WithNames(name => name with { Notional = Math.Ceiling(name.Notional) });
        var (names, random) = (Oracle.Names(deal), new Random(seed));
        var p = Array.ConvertAll(names, _ => random.NextDouble());
        var law = deal.Portfolio.ConditionalLoss([.. p]).Ok();
        var expected = new double[law.Probabilities.Count];
        foreach (var (set, probability) in Oracle.Sets([(1, p)]).Index())
            expected[
                (int)Math.Round(Oracle.Sum(names, set, name => name.Notional * (1 - name.Recovery.Rate())) / law.Unit)
            ] += probability;
        Assert.All(expected.Index(), point => Near.Equal(point.Item, law.Probabilities[point.Index], 1e-14));
    }

    [Fact]
    public void At_correlation_one_names_default_in_order_of_risk()
    {
        var deal = Example.Index with
        {
            Portfolio = new([
                new() { Credit = CreditCurve.Flat(0.01), Recovery = 0.1 },
                new() { Credit = CreditCurve.Flat(0.05), Recovery = 0.7 },
            ]),
            Model = new Gaussian(1),
            Products = [new NthToDefault(1), new NthToDefault(2)],
        };
        Near.Equal(0.3 * (1 - Math.Exp(-0.25)), deal.Prices()[0].ExpectedLoss, 1e-7);
        Near.Equal(0.9 * (1 - Math.Exp(-0.05)), deal.Prices()[1].ExpectedLoss, 1e-7);
    }
}
