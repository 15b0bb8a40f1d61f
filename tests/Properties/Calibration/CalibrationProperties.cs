namespace Cdo.Properties;

[Properties(MaxTest = 25)]
public class CalibrationProperties
{
    private static readonly CalibrationSettings BaseOnly = new() { Compound = false };

    [Property]
    public void Calibrating_then_pricing_returns_every_quote(
        Share level,
        Share correlation,
        Share day,
        bool dated,
        bool seasoned
    )
    {
        // Two maturities, quoted in the three ways.
        var deal = Skewed(level, correlation);
        deal = dated ? MarketProperties.Dated(deal, day, level) : deal;
        deal = seasoned ? deal with { Portfolio = new([new() { Defaulted = true }, .. deal.Portfolio.Names]) } : deal;
        var shorter = dated ? new TenorSchedule("3Y") : PaymentSchedule.Regular(3);
        Swap[] tranches =
        [
            .. deal
                .Products.Cast<Swap>()
                .SelectMany(swap => new[] { swap, swap with { Schedule = shorter } })
                .Select(swap => swap with { RunningBp = 100 }),
        ];
        var fair = (deal with { Products = [.. tranches] }).Prices();
        deal = deal with
        {
            Products =
            [
                .. tranches.Select(
                    (swap, i) =>
                        (i % 3) switch
                        {
                            0 => swap with { Upfront = fair[i].FairUpfront },
                            1 => swap with { Price = fair[i].Price },
                            _ => swap with { RunningBp = fair[i].ParSpreadBp },
                        }
                ),
            ],
        };

        var report = (deal with { Model = null, Calibration = BaseOnly }).Calibrate().Ok();
        Assert.True(report.Complete);
        Assert.All((deal with { Model = report.Model }).Prices(), price =>
            Near.Equal(0, 1e4 * price.Value / price.OutstandingNotional / price.RiskyAnnuity, 0.02)
        );
    }

    [Property]
    public void Quotes_at_one_correlation_give_a_flat_curve_and_are_among_the_compound_roots(Share level, Share share)
    {
        var correlation = 0.05 + (0.9 * share.Value);
        var results = ((Skewed(level, share) with { Model = new Gaussian(correlation) }).Quoted() with { Model = null })
            .Calibrate()
            .Ok()
            .Results;
        Assert.All(results.Take(3), result => Near.Equal(correlation, result.BaseCorrelation.Value, 2e-5));
        Assert.All(results, result =>
            Assert.Contains(result.CompoundCorrelations.Value, root => Math.Abs(root - correlation) < 1e-3)
        );
    }

    [Property]
    public void Equitys_base_and_compound_correlations_agree(Share level, Share correlation)
    {
        var equity = (Skewed(level, correlation).Quoted() with { Model = null }).Calibrate().Ok().Results[0];
        Near.Equal(equity.BaseCorrelation.Value, Assert.Single(equity.CompoundCorrelations.Value), 5e-6);
    }

    [Property]
    public void A_flat_curve_is_the_Gaussian_copula_at_any_strike(GaussianPool sample, bool linear)
    {
        var correlation = ((Gaussian)sample.Model).Correlation;
        var curve = new BaseCorrelation([new(0.033, correlation), new(0.21, correlation)])
        {
            Interpolation = linear ? StrikeInterpolation.LinearCorrelation : default,
        };
        Near.Spreads(sample.Deal.Prices(), (sample.Deal with { Model = curve }).Prices(), 0.01);
    }

    [Property]
    public void Tranches_on_a_curve_add_up(GaussianPool sample, Share slope)
    {
        var deal = sample.Deal with
        {
            Model = new BaseCorrelation([
                new(0.03, 0.2),
                new(0.1, 0.2 + (0.2 * slope.Value)),
                new(0.3, 0.2 + (0.4 * slope.Value)),
            ]),
        };
        var parts = deal.Prices();
        foreach (var count in (int[])[2, parts.Count])
        {
            var joint = (deal with { Products = [new Tranche(0, sample.Tranches[count - 1].Detach)] }).Prices()[0];
            Near.Equal(
                joint.ProtectionLeg,
                parts.Take(count).Sum(p => p.ProtectionLeg * p.Notional) / joint.Notional,
                2e-6
            );
            Near.Equal(
                joint.RiskyAnnuity,
                parts.Take(count).Sum(p => p.RiskyAnnuity * p.Notional) / joint.Notional,
                1e-5
            );
        }
    }

    [Property]
    public void Thin_slices_lose_something_and_less_with_seniority_when_quotes_are_free_of_arbitrage(
        Share level,
        Share correlation
    )
    {
        var deal = Skewed(level, correlation);
        var curve = (deal.Quoted() with { Model = null, Calibration = BaseOnly }).Calibrate().Ok().Model;
        var slices = (
            deal with
            {
                Model = curve,
                Products = Example.Tranches([.. Enumerable.Range(0, 131).Select(k => k / 200.0)]),
            }
        ).Prices();
        Near.AtMost(slices[0].ExpectedLoss, 1, 1e-6);
        Assert.All(slices, slice => Near.AtMost(0, slice.ExpectedLoss, 1e-7));
        Assert.All(Enumerable.Range(1, slices.Count - 1), k =>
            Near.AtMost(slices[k].ExpectedLoss, slices[k - 1].ExpectedLoss, 1e-6)
        );
    }

    [Property]
    public void Mappings_keep_what_they_promise(Share level, Share other, bool atTheMoney)
    {
        var (index, bespoke) = (Skewed(level, level), Skewed(other, level));
        var curve = new BaseCorrelation([new(0.03, 0.2), new(0.07, 0.3), new(0.15, 0.5)])
        {
            Mapping = atTheMoney ? StrikeMapping.AtTheMoney : StrikeMapping.LossProportion,
            IndexPortfolio = index.Portfolio,
        };
        static double Loss(Deal deal, double detach, double correlation) =>
            detach
            * (deal with { Model = new Gaussian(correlation), Products = [new Tranche(0, detach)] })
                .Prices()[0]
                .ExpectedLoss;
        double Measure(Deal deal, BasePoint point) =>
            (atTheMoney ? point.Detach : Loss(deal, point.Detach, point.Correlation)) / Loss(deal, 1, 0);

        var (self, mapped) = (curve.MapTo(index.Portfolio, 5).Ok(), curve.MapTo(bespoke.Portfolio, 5).Ok());
        foreach (var (i, point) in curve.Points.Index())
        {
            Near.Equal(point.Detach, self.Points[i].Detach, 1e-8);
            Near.Relative(Measure(index, point), Measure(bespoke, mapped.Points[i]), 1e-5);
            Assert.Equal(point.Correlation, mapped.Points[i].Correlation);
        }

        Assert.Equal(
            (bespoke with { Model = mapped }).Prices(),
            DealJson.Write(bespoke with { Model = curve }).Bind(DealJson.Parse).Ok().Prices()
        );
    }

    [Property(MaxTest = 40)]
    public void Falling_recovery_keeps_the_pools_loss_under_any_model_and_method(AnyModel sample)
    {
        var deal = sample.Model is MarshallOlkin ? sample.Deal with { Model = new Gaussian(0.5) } : sample.Deal;
        var falling = deal.WithNames(
            (name, i) => i == 1 ? name : name with { Recovery = new KrekelRecovery(name.Recovery.Rate()) }
        ) with
        {
            Schedule = PaymentSchedule.Regular(1, 1),
        };
        Near.Equal(deal.Loss(1).Ok().ExpectedLoss, falling.Loss().Ok().ExpectedLoss, 1e-8);
        Near.Spreads(falling.Prices(), (falling with { Method = new Fourier() }).Prices());
    }

    [Fact]
    public void Falling_recovery_equals_enumeration()
    {
        // Two names. Below Phi^-1(0.25 P) a default recovers nothing, and otherwise 80%.
        var deal = Example.Index with
        {
            Portfolio = new([
                new()
                {
                    Count = 2,
                    Credit = CreditCurve.Flat(0.1),
                    Recovery = new KrekelRecovery(0.6) { Outcomes = [new(0, 0.25), new(0.8, 0.75)] },
                },
            ]),
            Schedule = PaymentSchedule.Regular(2, 1),
            Products = Example.Tranches(0, 0.15, 0.55, 1),
        };
        double Expect(double years, Func<double, double, double> payoff)
        {
            var deep = deal.WithNames(name =>
                name with
                {
                    Credit = CreditCurve.Flat(-Math.Log(1 - (0.25 * (1 - Math.Exp(-0.1 * years)))) / years),
                }
            );
            return Enumerable
                .Zip(Oracle.Gaussian(deal, years), Oracle.Gaussian(deep, years))
                .Sum(state =>
                {
                    (double P, double Loss, double Recovered)[] one =
                    [
                        (state.First.P[0] - state.Second.P[0], 0.1, 0.4),
                        (state.Second.P[0], 0.5, 0),
                        (1 - state.First.P[0], 0, 0),
                    ];
                    return state.First.Weight
                        * one.Sum(a => one.Sum(b => a.P * b.P * payoff(a.Loss + b.Loss, a.Recovered + b.Recovered)));
                });
        }

        foreach (var (tranche, price) in Enumerable.Zip(deal.Products.Cast<Tranche>(), deal.Prices()))
        {
            double Part(double amount, double from) =>
                Math.Clamp((amount - from) / (tranche.Detach - tranche.Attach), 0, 1);
            var expected = Oracle.SpreadBp(
                deal,
                t => Expect(t, (loss, _) => Part(loss, tranche.Attach)),
                t => Expect(t, (loss, back) => Part(loss, tranche.Attach) + Part(back, 1 - tranche.Detach))
            );
            Near.Equal(expected, price.ParSpreadBp, price.ErrorBp);
        }
    }

    [Fact]
    public void A_fit_recovers_the_parameters_of_a_synthetic_history()
    {
        Study History(Func<double, Copula> truth) =>
            new()
            {
                Discount = Example.Index.Discount,
                Schedule = PaymentSchedule.Regular(5, 1),
                Days =
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(d => new QuoteDay(
                            40 + (15 * d),
                            [
                                .. (
                                    Example.Index with
                                    {
                                        Portfolio = Portfolio.Homogeneous(125, new ParSpread(40 + (15 * d))),
                                        Schedule = PaymentSchedule.Regular(5, 1),
                                        Model = truth(0.2 + (0.05 * d)),
                                        Products = Example.Tranches(0, 0.03, 0.07, 0.1, 0.15, 0.3),
                                    }
                                )
                                    .Quoted()
                                    .Products.Cast<Tranche>(),
                            ]
                        )),
                ],
            };

        var study = History(c => new DoubleT(c, 3.5, 3.5)) with { Models = [new Gaussian(0), new DoubleT(0, 9, 9)] };
        var report = DealJson.Write(study).Bind(DealJson.ParseStudy).Bind(read => read.Compare()).Ok();
        Near.Equal(3.5, ((DoubleT)report.Results[1].Model).CommonDegrees.Value, 0.005);
        Assert.All(report.Results[1].ImpliedByDay.Index(), day => Near.Equal(0.2 + (0.05 * day.Index), day.Item, 2e-4));

        // The Z statistic, from each day's errors taken alone.
        var gaps = study
            .Days.Select(day =>
                (study with { Days = [day], FitShapes = false, Models = [new Gaussian(0), report.Results[1].Model] })
                    .Compare()
                    .Ok()
                    .Tests[0]
                    .MeanDifferenceBp
            )
            .ToArray();
        Near.Relative(
            Math.Sqrt(3) * gaps.Average() / MathNet.Numerics.Statistics.Statistics.StandardDeviation(gaps),
            report.Tests[0].Z.Value,
            1e-3
        );

        var meixner = (Meixner)
            (History(c => new Meixner(c, 2.2, -0.7)) with { Models = [new Meixner(0, 1, 0)] })
                .Compare(new() { Threads = 2 })
                .Ok()
                .Results[0]
                .Model;
        Near.Equal(2.2, meixner.Alpha, 0.02);
        Near.Equal(-0.7, meixner.Beta, 0.02);
    }

    /// <summary>A heavy-tailed copula gives quotes that have a skew and no arbitrage.</summary>
    private static Deal Skewed(Share level, Share correlation) =>
        Example.Index with
        {
            Portfolio = new([
                new() { Count = 80, Credit = CreditCurve.Flat(0.006 + (0.015 * level.Value)) },
                new() { Count = 45, Credit = CreditCurve.Flat(0.015 + (0.02 * level.Value)) },
            ]),
            Model = new DoubleT(0.1 + (0.4 * correlation.Value), 4, 4),
            Products = Example.Tranches(0, 0.03, 0.07, 0.15, 0.3),
        };
}
