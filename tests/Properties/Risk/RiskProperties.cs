namespace Cdo.Properties;

[Properties(MaxTest = 30)]
public class RiskProperties
{
    private static readonly Accuracy Tight = new() { ToleranceBp = 1e-5, RelativeTolerance = 1e-9 };

    [Property(MaxTest = 120)]
    public void Hazard_deltas_equal_central_differences_under_every_model(AnyModel sample, bool falling, bool largePool)
    {
        var deal = Running(sample.Deal)
            .WithNames(name => name with { Credit = CreditCurve.Flat(name.Hazard() + 0.001) });
        deal =
            falling && sample.Model is not MarshallOlkin
                ? deal.WithNames(name => name with { Recovery = new KrekelRecovery(0.4) })
                : deal;
        if (largePool && Strength(sample.Model) is > 0.05 and < 0.95 && sample.Model is Gaussian or DoubleT)
            SameDeltas(deal with { Method = new LargePool() });
        else if (Strength(sample.Model) < 0.999)
            SameDeltas(deal with { Products = [.. deal.Products, new Cds { RunningBp = 70 }] });
    }

    [Property(MaxTest = 20)]
    public void Basket_deltas_equal_central_differences(SmallPool sample, bool equal)
    {
        var deal = sample.Deal with
        {
            Portfolio = new([.. sample.Deal.Portfolio.Names.Take(4)]),
            Schedule = PaymentSchedule.Regular(2, 1),
        };
        deal = equal ? deal.WithNames(name => name with { Notional = 1, Recovery = 0.4 }) : deal;
        SameDeltas(
            deal with
            {
                Products = [.. deal.Portfolio.Names.Select((_, k) => new NthToDefault(k + 1) { RunningBp = 200 })],
            }
        );
    }

    [Property]
    public void Base_correlation_deltas_equal_central_differences(GaussianPool sample, Share slope, bool linear)
    {
        var curve = new BaseCorrelation([
            new(0.031, 0.2),
            new(0.101, 0.2 + (0.2 * slope.Value)),
            new(0.301, 0.2 + (0.4 * slope.Value)),
        ])
        {
            Interpolation = linear ? StrikeInterpolation.LinearCorrelation : default,
        };
        var deal = Running(sample.Deal) with { Model = curve };
        SameDeltas(deal);
        Assert.All(Risks(deal, Measure.Correlation, Measure.Parameters), risk =>
            Near.Equal(risk.CorrelationDelta.Value, risk.ParameterDeltas.Sum(point => point.Delta), 2e-3 * Scale(deal))
        );
    }

    [Fact]
    public void Deltas_of_the_published_Meixner_model_and_of_a_loan_book_equal_central_differences()
    {
        SameDeltas(
            Running(Example.Index) with
            {
                Model = new Meixner(0.2, 2.6, -0.7) { Threshold = MeixnerThreshold.AsPublished },
            }
        );
        var loans = Running(Example.Index) with
        {
            Portfolio = new([
                .. Enumerable
                    .Range(1, 3)
                    .Select(i => new Obligor
                    {
                        Count = 3000,
                        Notional = Math.Sqrt(i),
                        Credit = CreditCurve.Flat(0.01 * i),
                    }),
            ]),
            Schedule = PaymentSchedule.Regular(3, 1),
        };
        var expected = Central(
            h =>
                loans.WithNames((name, i) => i == 1 ? name with { Credit = CreditCurve.Flat(0.02 + h) } : name) with
                {
                    Accuracy = Accuracy.Standard,
                },
            1e-4,
            tight: false
        );
        Assert.All(Risks(loans, Measure.HazardDeltas).Index(), risk =>
            Near.Relative(expected[risk.Index], 3000 * risk.Item.HazardDeltas[1], 2e-3)
        );
    }

    [Property]
    public void Correlation_and_loading_deltas_equal_central_differences(SmallPool sample)
    {
        var correlation = Math.Max(0.01, ((Gaussian)sample.Model).Correlation);
        var deal = Running(sample.Deal).WithNames(name => name with { Notional = Math.Ceiling(name.Notional) }) with
        {
            Model = new Gaussian(correlation),
        };
        var (risks, loading) = (
            Risks(deal, Measure.Correlation, Measure.Loadings),
            Math.Max(1e-3, deal.Portfolio.Names[0].Loading ?? Math.Sqrt(correlation))
        );
        Same(
            deal,
            Central(h => deal.ShiftCorrelation(h).Ok(), 1e-4),
            risks.Select(risk => risk.CorrelationDelta.Value)
        );
        Same(
            deal,
            Central(h => deal.WithNames((name, i) => i == 0 ? name with { Loading = loading + h } : name), 1e-4),
            risks.Select(risk => risk.LoadingDeltas[0])
        );
    }

    [Property(MaxTest = 10)]
    public void Pair_deltas_add_up_to_the_correlation_delta(SmallPool sample)
    {
        var name = new Obligor { Credit = CreditCurve.Flat(0.05) };
        var deal = Running(sample.Deal) with
        {
            Portfolio = new([
                name with
                {
                    Count = 2,
                },
                .. sample.Deal.Portfolio.Names.Take(2).Select(other => other with { Loading = null, Notional = 2 }),
            ]),
        };
        var names = deal.Portfolio.Names;
        var pairs =
            from i in Enumerable.Range(0, names.Count)
            from j in Enumerable.Range(i, names.Count - i)
            let count = i == j ? names[i].Count - 1 : names[i].Count * names[j].Count
            where count > 0
            select deal.Risk(new() { Measures = [Measure.Tail], Pair = new(i, j) })
                .Ok()
                .Results.Select(risk => count * risk.PairCorrelationDelta.Value)
                .ToArray();
        Same(
            deal,
            [.. Risks(deal, Measure.Correlation).Select(risk => risk.CorrelationDelta.Value)],
            pairs.Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)])
        );
    }

    [Property]
    public void Deltas_add_across_tranches_and_across_names(AnyModel sample)
    {
        var deal = sample.Deal with { Products = [new Tranche(0, 1), .. sample.Deal.Products] };
        var deltas = Risks(deal, Measure.HazardDeltas).Select(risk => risk.HazardDeltas).ToArray();
        Assert.All(deltas[0].Index(), whole =>
            Near.Relative(whole.Item, deltas.Skip(1).Sum(tranche => tranche[whole.Index]), 1e-6)
        );

        deal = deal.WithNames(name => name with { Credit = CreditCurve.Flat(name.Hazard() + 0.001) });
        Same(
            deal,
            Central(h => deal.WithNames(name => name with { Credit = CreditCurve.Flat(name.Hazard() + h) }), 1e-5),
            Risks(deal, Measure.HazardDeltas)
                .Select(risk => risk.HazardDeltas.Select((delta, row) => delta * deal.Portfolio.Names[row].Count).Sum())
        );
    }

    [Property]
    public void Cs01_equals_bumping_the_quotes_and_the_hedges_cancel_it(
        GaussianPool sample,
        Share day,
        Share rate,
        bool dated
    )
    {
        static SpreadCurve Quotes(double level) =>
            new([new("1Y", level), new("3Y", 1.2 * level), new("5Y", 1.3 * level)]);
        var deal = Running(
            dated
                ? MarketProperties.Dated(sample.Deal, day, rate) with
                {
                    Schedule = new TenorSchedule("4Y"),
                }
                : sample.Deal
        ) with
        {
            Model = new Gaussian(0.1 + (0.7 * rate.Value)),
        };
        deal = deal.WithNames(
            (name, i) => i == 0 ? name with { Count = 1, Credit = Quotes(3000 * name.Hazard()) } : name
        );
        var risks = Risks(deal, Measure.Cs01, Measure.Cs01ByTenor, Measure.Hedges);
        var (quotes, all) = (
            ((SpreadCurve)deal.Portfolio.Names[0].Credit).Spreads,
            Central(h => deal.ShiftSpreads(h).Ok(), 0.05)
        );
        for (var j = 0; j < quotes.Count; j++)
        {
            var expected = Central(
                h =>
                    deal.WithNames(
                        (name, i) =>
                            i == 0
                                ? name with
                                {
                                    Credit = new SpreadCurve(
                                        quotes.SetItem(j, quotes[j] with { SpreadBp = quotes[j].SpreadBp + h })
                                    ),
                                }
                                : name
                    ),
                0.05
            );
            Same(deal, [.. expected.Select(x => 1e4 * x)], risks.Select(risk => 1e4 * risk.Cs01ByTenor[0][j].Cs01));
        }

        // Sell protection at par: on one name against its own move, and on the index against the move of all.
        var single = (
            deal with
            {
                Portfolio = new([deal.Portfolio.Names[0]]),
                Products = [new Cds { Notional = 1 }],
            }
        ).Quoted();
        var index = (deal with { Products = [new Cds { Notional = 1 }] }).Quoted();
        var (own, cds, indexCs01) = (
            Central(h => deal.ShiftSpreads(h, [0]).Ok(), 0.05),
            Central(h => single.ShiftSpreads(h).Ok(), 0.05)[0],
            Central(h => index.ShiftSpreads(h).Ok(), 0.05)[0]
        );
        Same(deal, [.. own.Select(x => 1e4 * x)], risks.Select(risk => 1e4 * risk.Cs01[0]));
        Same(deal, [.. own.Select(x => 1e4 * x)], risks.Select(risk => 1e4 * risk.HedgeNotionals[0] * cds));
        Same(
            deal,
            [.. all.Select(x => 1e4 * x)],
            risks.Zip(deal.Prices(), (risk, price) => 1e4 * risk.IndexDelta.Value * price.Notional * indexCs01)
        );
    }

    [Property]
    public void Jump_to_default_equals_repricing_the_seasoned_pool(GaussianPool sample)
    {
        var deal = Running(sample.Deal) with
        {
            Portfolio = new([.. sample.Deal.Portfolio.Names, new() { Credit = CreditCurve.Flat(0.02) }]),
        };
        var (name, total) = (deal.Portfolio.Names[0], deal.Portfolio.Names.Sum(each => each.Count * each.Notional));
        var (before, after) = (deal.Prices(), deal.DefaultName(0).Ok().Prices());
        foreach (var (s, risk) in Risks(deal, Measure.JumpToDefault).Index())
        {
            var paid = Math.Clamp(
                (name.Notional * (1 - name.Recovery.Rate())) - (sample.Tranches[s].Attach * total),
                0,
                before[s].Notional
            );
            Near.Equal(paid + after[s].Value - before[s].Value, risk.JumpsToDefault[0], 1e-6 * total);
        }
    }

    [Property(MaxTest = 60)]
    public void Shortfall_is_at_least_value_at_risk_and_contributions_sum_to_it(AnyModel sample, Share confidence)
    {
        var report = sample
            .Deal.Risk(
                new()
                {
                    Measures = [Measure.Tail, Measure.Contributions],
                    Confidence = 0.5 + (0.499 * confidence.Value),
                }
            )
            .Ok();
        Assert.All(report.Results.Append<TailMeasures>(report.Pool), tail =>
        {
            Near.AtMost(tail.ValueAtRisk.Value, tail.ExpectedShortfall.Value);
            Near.AtMost(tail.ProbabilityOfWipeOut.Value, tail.ProbabilityOfLoss.Value);
        });
        Near.Equal(
            report.Pool.ExpectedShortfall.Value,
            report
                .Pool.ShortfallContributions.Select((part, row) => part * sample.Deal.Portfolio.Names[row].Count)
                .Sum(),
            1e-12
        );
        Near.Equal(
            report.Pool.ExpectedShortfall.Value,
            report
                .Results.Select(
                    (risk, s) => risk.ExpectedShortfall.Value * (sample.Tranches[s].Detach - sample.Tranches[s].Attach)
                )
                .Sum(),
            1e-9
        );
    }

    [Property]
    public void Tail_measures_equal_enumeration(SmallPool sample, Share share, bool inSectors)
    {
        // Names alone in their sectors are the Gaussian copula, by another route through the code.
        var deal = sample.Deal.WithNames(
            (name, i) => name with { Notional = Math.Ceiling(name.Notional), Loading = null, Sector = $"{i}" }
        );
        var (names, tail) = (Oracle.Names(deal), 0.002 + (0.3 * share.Value));
        double Loss(Obligor name) => name.Notional * (1 - name.Recovery.Rate());
        var sets = Oracle
            .Sets(Oracle.Gaussian(deal, 3))
            .Select((p, set) => (Set: set, P: p, Loss: Math.Round(Oracle.Sum(names, set, Loss), 12)))
            .ToArray();
        var quantile = sets.Select(x => x.Loss)
            .Distinct()
            .Order()
            .First(loss => sets.Where(x => x.Loss > loss).Sum(x => x.P) <= tail);
        var atom =
            (tail - sets.Where(x => x.Loss > quantile).Sum(x => x.P))
            / sets.Where(x => x.Loss == quantile).Sum(x => x.P);

        deal = inSectors ? deal with { Model = new SectorCopula(((Gaussian)deal.Model).Correlation, 0.98) } : deal;
        var pool = deal.Risk(
                new()
                {
                    Measures = [Measure.Contributions],
                    Confidence = 1 - tail,
                    Years = 3,
                }
            )
            .Ok()
            .Pool;
        Near.Equal(quantile, pool.ValueAtRisk.Value, 1e-11);
        Near.Equal(1 - sets[0].P, pool.ProbabilityOfLoss.Value, 1e-8);
        Assert.All(names.Index(), name => Near.Equal(
                sets.Where(x => ((x.Set >> name.Index) & 1) == 1)
                    .Sum(x =>
                        x.P
                        * (
                            x.Loss > quantile ? 1
                            : x.Loss == quantile ? atom
                            : 0
                        )
                    )
                    * Loss(name.Item)
                    / names.Sum(n => n.Notional)
                    / tail,
                pool.ShortfallContributions[name.Index],
                1e-6
            ));
    }

    [Property]
    public void A_buyer_is_short_correlation_in_equity_and_long_at_the_top(GaussianPool sample)
    {
        var risks = Risks(sample.Deal with { Discount = DiscountCurve.Flat(0.03) }, Measure.Correlation);
        Near.AtMost(risks[0].CorrelationDelta.Value, 0, 1e-6 * Scale(sample.Deal));
        Near.AtMost(0, risks[^1].CorrelationDelta.Value, 1e-6 * Scale(sample.Deal));
    }

    [Property(MaxTest = 25)]
    public void Every_measure_is_finite_with_a_riskless_name_and_a_doomed_one(AnyModel sample)
    {
        var name = sample.Deal.Portfolio.Names[0];
        var deal = Running(sample.Deal) with
        {
            Portfolio = new([
                name,
                name with
                {
                    Count = 1,
                    Credit = CreditCurve.Flat(sample.Model is MarshallOlkin ? 0.001 : 0),
                },
                name with
                {
                    Count = 1,
                    Credit = new HorizonProbability(1),
                },
            ]),
            Schedule = PaymentSchedule.Regular(1, 1),
        };

        // Writing a report fails on any number that is not finite.
        Assert.Contains(
            "hazardDeltas",
            deal.Risk(RiskSettings.All).Bind(DealJson.Write).Ok(),
            StringComparison.Ordinal
        );
    }

    private static double Strength(Copula model) =>
        model is SectorCopula sectors ? sectors.IntraSector
        : model
            is StochasticCorrelation { SystemicProbability: > 0 }
                or StochasticCorrelation { AlternateCorrelation: > 0.999 }
            ? 1
        : (double?)model.GetType().GetProperty("Correlation")?.GetValue(model) ?? 0.5;

    private static Deal Running(Deal deal) =>
        deal with
        {
            Products = [.. deal.Products.Cast<Swap>().Select(swap => swap with { RunningBp = 300 })],
        };

    private static double Scale(Deal deal) => deal.Portfolio.Names.Sum(name => name.Count * name.Notional);

    private static ValueArray<SwapRisk> Risks(Deal deal, params ValueArray<Measure> measures) =>
        deal.Risk(new() { Measures = measures }).Ok().Results;

    private static double[] Central(Func<double, Deal> bumped, double step, bool tight = true)
    {
        ValueArray<SwapPrice> At(double h) =>
            (bumped(h) is var deal && tight ? deal with { Accuracy = Tight } : deal).Prices();
        return [.. At(step).Zip(At(-step), (up, down) => (up.Value - down.Value) / (2 * step))];
    }

    /// <summary>One name of the first row is split off and bumped.</summary>
    private static void SameDeltas(Deal deal)
    {
        var first = deal.Portfolio.Names[0];
        var expected = Central(
            h =>
                deal with
                {
                    Portfolio = deal.Portfolio.ChangeOneName(0, name =>
                        name with
                        {
                            Credit = CreditCurve.Flat(first.Hazard() + h),
                        }
                    ),
                },
            1e-5
        );
        Assert.All(Risks(deal, Measure.HazardDeltas).Index(), risk =>
            Near.Equal(
                expected[risk.Index],
                risk.Item.HazardDeltas[0],
                1e-4 * Math.Max(first.Notional, Math.Abs(expected[risk.Index]))
            )
        );
    }

    private static void Same(Deal deal, double[] expected, IEnumerable<double> actual) =>
        Assert.All(actual.Index(), figure =>
            Near.Equal(
                expected[figure.Index],
                figure.Item,
                (1e-5 * Scale(deal)) + (1e-4 * Math.Abs(expected[figure.Index]))
            )
        );
}
