using Cdo.Functional.Kernels;
using MathNet.Numerics.Statistics;

namespace Cdo.Properties;

public class SimulationProperties
{
    private static readonly Deal Small = Example.Index with
    {
        Portfolio = new([
            .. Enumerable
                .Range(1, 12)
                .Select(i => new Obligor
                {
                    Id = $"n{i}",
                    Notional = 1 + (i % 2),
                    Credit = CreditCurve.Flat(0.006 * i),
                    Sector = $"{i % 3}",
                }),
        ]),
        Schedule = PaymentSchedule.Regular(3, 2),
        Products =
        [
            .. Example.Tranches(0, 0.1, 0.3, 1).Cast<Swap>().Select(swap => swap with { RunningBp = 200 }),
            new NthToDefault(2),
        ],
    };

    [Property(MaxTest = 130)]
    public void Simulation_agrees_with_the_semi_analytic_price(AnyModel sample, int seed, Share variant, Share day)
    {
        var deal = sample.Deal with { Products = [.. sample.Deal.Products, new Cds()] };
        deal = (int)(6 * variant.Value) switch
        {
            0 => MarketProperties.Dated(deal, day, day) with { Schedule = new TenorSchedule("1Y") },
            1 when sample.Model is Gaussian or Clayton or DoubleT => deal.WithNames(
                (name, i) => name with { Recovery = i == 0 ? new BetaRecovery(0.3, 0.25) : new UniformRecovery() }
            ),
            1 => deal.WithNames(name => name with { Recovery = new DiscreteRecovery([new(0.2, 0.3), new(0.6, 0.7)]) }),
            2 when sample.Model is not MarshallOlkin => deal.WithNames(name =>
                name with
                {
                    Recovery = new KrekelRecovery(0.4),
                }
            ),
            3 => deal with
            {
                Portfolio = new([.. deal.Portfolio.Names.Take(3).Select(name => name with { Count = 1 })]),
                Products = [new NthToDefault(1), new NthToDefault(Math.Min(2, deal.Portfolio.Names.Count))],
            },
            4 => deal with
            {
                Portfolio = new([
                    new()
                    {
                        Defaulted = true,
                        Notional = 0.5,
                        Recovery = 0.6,
                    },
                    .. deal.Portfolio.Names,
                ]),
            },
            _ => deal,
        };
        Agree(
            deal,
            deal with
            {
                Method = new MonteCarlo { Paths = 20_000, Seed = seed },
            }
        );
    }

    [Theory]
    [InlineData(true, true, true)]
    [InlineData(false, false, false)]
    [InlineData(false, true, true)]
    public void The_95_percent_interval_covers_the_true_spread_that_often(bool stratify, bool importance, bool control)
    {
        var exact = Small.Prices();
        var runs = Enumerable
            .Range(0, 400)
            .Select(seed =>
                (
                    Small with
                    {
                        Method = new MonteCarlo
                        {
                            Paths = 4096,
                            Seed = seed,
                            Stratify = stratify,
                            ImportanceSampling = importance,
                            ControlVariate = control,
                        },
                    }
                ).Prices()
            )
            .ToArray();

        // Three standard deviations of a share of 400 around 95%.
        Assert.All(exact.Index(), price =>
            Assert.InRange(
                runs.Count(run =>
                    Math.Abs(run[price.Index].ParSpreadBp - price.Item.ParSpreadBp) <= 1.96 * run[price.Index].ErrorBp
                ),
                367,
                393
            )
        );
    }

    [Property(MaxTest = 20)]
    public void Threads_and_ranges_change_no_bit(AnyModel sample)
    {
        var deal = sample.Deal with
        {
            Method = new MonteCarlo { Paths = 3200, Seed = long.MaxValue },
        };
        var whole = deal.Price().Ok();
        Assert.Equal(
            whole,
            DealJson.Write(deal).Bind(DealJson.Parse).Bind(read => read.Price(new() { Threads = 3 })).Ok()
        );
        var (first, second) = (deal.Simulate(0, 992).Ok(), deal.Simulate(992, 2208).Ok());
        Assert.Equal(whole, second.Merge(first).Bind(tally => deal.PriceFrom(tally)).Ok());
        Assert.Equal("other", Assert.Single(first.Merge(first).Refused()).Path);
    }

    [Fact]
    public void A_target_error_stops_the_run_and_a_missed_one_is_a_warning()
    {
        var prices = (
            Small with
            {
                Method = new MonteCarlo { Paths = 10_000_000, TargetErrorBp = 5 },
            }
        ).Prices();
        Assert.InRange(prices.Max(price => price.ErrorBp), 4, 5);
        Assert.Contains((
                Small with
                {
                    Method = new MonteCarlo { Paths = 1000, TargetErrorBp = 5 },
                }
            ).Price().Ok().Warnings, warning => warning.Code == WarningCode.Accuracy);
        Assert.Contains((
                Small with
                {
                    Method = new MonteCarlo { Paths = 1000 },
                    Products = [new Tranche(0.59, 1)],
                }
            ).Price().Ok().Warnings, warning => warning.Code == WarningCode.FewEvents);
    }

    [Fact]
    public void Variance_reduction_gains_tenfold_on_a_senior_tranche()
    {
        var deal = Example.Index with { Products = [new Tranche(0.3, 1)] };
        double Error(bool on) => (
                deal with
                {
                    Method = new MonteCarlo
                    {
                        Stratify = on,
                        ImportanceSampling = on,
                        ControlVariate = on,
                    },
                }
            ).Prices()[0].ErrorBp;
        Near.AtMost(10, Math.Pow(Error(false) / Error(true), 2));
    }

    [Fact]
    public void Random_streams_are_uniform_and_unrelated_and_equal_their_scalar_twin()
    {
        double[] Draws(Func<int, double> draw) => [.. Enumerable.Range(0, 100_000).Select(draw)];
        double[][] series =
        [
            Draws(i => new RandomStream(1, i).Uniform(0, 0)),
            Draws(i => new RandomStream(1, i + 1).Uniform(0, 0)),
            Draws(i => new RandomStream(2, i).Uniform(0, 0)),
            Draws(i => new RandomStream(1, i).Uniform(1, 0)),
            Draws(i => new RandomStream(1, 0).Uniform(0, i)),
        ];
        Assert.All(series, draws =>
            Near.Equal(0, draws.Order().Select((u, i) => Math.Abs(u - (i / 1e5))).Max(), 1.95 / Math.Sqrt(1e5))
        );
        Assert.All(series[1..], draws => Near.Equal(0, Correlation.Pearson(series[0], draws), 4 / Math.Sqrt(1e5)));
        Assert.All(Enumerable.Range(0, 8), lane =>
            Assert.Equal(new RandomStream(5, 6).Uniform(2, 16 + lane), new RandomStream(5, 6).Uniforms(2, 16)[lane])
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5.0)]
    public void Matrices_price_as_the_copulas_that_they_spell_out(double? degrees)
    {
        var simulated = Small with { Method = new MonteCarlo() };
        Copula flat = degrees is { } given ? new StudentCopula(0.3, given) : new Gaussian(0.3);
        Agree(
            Small with
            {
                Model = flat,
            },
            simulated with
            {
                Model = Matrix((_, _) => 0.3) with { DegreesOfFreedom = degrees },
            }
        );
        Agree(
            Small with
            {
                Model = flat,
            },
            simulated with
            {
                Model = new LoadingMatrix([
                    .. Enumerable.Repeat<ValueArray<double>>([-Math.Sqrt(0.1), Math.Sqrt(0.2)], 12),
                ])
                {
                    DegreesOfFreedom = degrees,
                },
            }
        );
        Agree(
            Small with
            {
                Model = new SectorCopula(0.1, 0.6),
            },
            simulated with
            {
                Model = Matrix((i, j) => i % 3 == j % 3 ? 0.6 : 0.1),
            }
        );
    }

    [Fact]
    public void A_matrix_reduces_to_the_factors_that_made_it()
    {
        static double Entry(int i, int j) =>
            ((0.3 + (0.04 * i)) * (0.3 + (0.04 * j))) + (0.2 * Math.Cos(i) * Math.Cos(j));
        var (one, two) = (Matrix(Entry).Reduce(1).Ok(), Matrix(Entry).Reduce(2).Ok());
        Near.Equal(0, two.Residual, 1e-8);
        Near.Equal(Entry(3, 7), two.Model.Loadings[3].Zip(two.Model.Loadings[7], (a, b) => a * b).Sum(), 1e-8);
        var misses =
            from i in Enumerable.Range(0, 12)
            from j in Enumerable.Range(0, i)
            select Entry(i, j) - (one.Model.Loadings[i][0] * one.Model.Loadings[j][0]);
        Near.Relative(misses.RootMeanSquare(), one.Residual, 1e-12);
    }

    [Fact]
    public void An_impossible_matrix_is_refused_or_replaced_by_the_nearest()
    {
        // The example of Higham (2002), whose nearest correlation matrix has entries 0.7607 and 0.1573.
        var matrix = new CorrelationMatrix([
            [1, 1, 0],
            [1, 1, 1],
            [0, 1, 1],
        ]);
        var deal = Small with
        {
            Portfolio = new([.. Small.Portfolio.Names.Take(3)]),
            Model = matrix,
            Method = new MonteCarlo { Paths = 1000 },
        };
        Assert.Contains(
            "eigenvalue -0.414214",
            Assert.Single(deal.Price().Refused()).Message,
            StringComparison.Ordinal
        );
        var nearest = matrix.Nearest().Ok();
        Near.Equal(0.7607, nearest.Correlations[0][1], 5e-5);
        Near.Equal(0.1573, nearest.Correlations[0][2], 5e-5);
        Near.Spreads(
            (deal with { Model = nearest }).Prices(),
            (deal with { Model = matrix with { UseNearest = true } }).Prices()
        );
    }

    [Property(MaxTest = 20)]
    public void A_cdo_squared_on_one_whole_inner_tranche_is_that_tranche(AnyModel sample, bool seasoned)
    {
        var deal = sample.Deal with
        {
            Method = new MonteCarlo { Paths = 1000 },
            Portfolio = new([
                .. sample.Deal.Portfolio.Names,
                .. seasoned ? [new Obligor { Defaulted = true, Notional = 0.2 }] : Array.Empty<Obligor>(),
            ]),
        };
        var squared = deal with
        {
            Products =
            [
                .. sample.Tranches.Select(tranche => new CdoSquared(0, 1, [new(tranche.Attach, tranche.Detach)])),
            ],
        };
        foreach (
            var (plain, wrapped) in Enumerable.Zip(
                deal.Prices(),
                DealJson.Write(squared).Bind(DealJson.Parse).Ok().Prices()
            )
        )
        {
            Near.Equal(plain.ParSpreadBp, wrapped.ParSpreadBp, 1e-6);
            Near.Equal(plain.Value, wrapped.Value, 1e-9);
        }
    }

    [Fact]
    public void A_cdo_squared_on_overlapping_pools_equals_enumeration()
    {
        var deal = Small with { Portfolio = new([.. Small.Portfolio.Names.Skip(7)]) };
        var names = Oracle.Names(deal);
        double Inner(int set, int mask) =>
            Math.Clamp(
                (
                    Oracle.Sum(names, set & mask, name => 0.6 * name.Notional)
                    / Oracle.Sum(names, mask, name => name.Notional)
                ) - 0.1,
                0,
                0.3
            ) / 0.3;
        double Lost(double years) =>
            Oracle
                .Sets(Oracle.Gaussian(deal, years))
                .Select(
                    (p, set) =>
                        p * Math.Clamp((0.25 * Inner(set, 0b00111)) + (0.75 * Inner(set, 0b11110)) - 0.2, 0, 0.5) / 0.5
                )
                .Sum();
        var product = new CdoSquared(
            0.2,
            0.7,
            [
                new(0.1, 0.4) { Names = ["n8", "n9", "n10"], Notional = 1 },
                new(0.1, 0.4) { Names = ["n9", "n10", "n11", "n12"], Notional = 3 },
            ]
        );
        var price = (deal with { Products = [product], Method = new MonteCarlo() }).Prices()[0];
        Near.Equal(Oracle.SpreadBp(deal, Lost, Lost), price.ParSpreadBp, 3.5 * price.ErrorBp);
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("student")]
    [InlineData("clayton")]
    [InlineData("shock")]
    public void Simulated_deltas_agree_with_the_adjoint_and_the_conditional_ones_are_steadier(string kind)
    {
        var deal = Small with
        {
            Model = kind switch
            {
                "gaussian" => new Gaussian(0.3),
                "student" => new StudentCopula(0.3, 5),
                "clayton" => new Clayton(0.5),
                _ => new MarshallOlkin(0.003),
            },
            Products = [.. Small.Products.Take(3)],
        };
        ValueArray<SwapRisk> Deltas(Method method, DeltaEstimator estimator) =>
            (deal with { Method = method })
                .Risk(new() { Measures = [Measure.HazardDeltas], Estimator = estimator })
                .Ok()
                .Results;
        var (exact, conditional, bump) = (
            Deltas(new Recursion(), default),
            Deltas(new MonteCarlo { Paths = 40_000 }, default),
            Deltas(new MonteCarlo { Paths = 40_000 }, DeltaEstimator.Bump)
        );
        foreach (var (s, row) in from s in Enumerable.Range(0, 3) from row in (int[])[0, 5, 11] select (s, row))
        {
            foreach (var estimate in new[] { conditional[s], bump[s] })
                Near.Equal(
                    exact[s].HazardDeltas[row],
                    estimate.HazardDeltas[row],
                    4.5 * estimate.HazardDeltaErrors[row]
                );
            if (kind != "shock")
                Near.AtMost(3 * conditional[s].HazardDeltaErrors[row], bump[s].HazardDeltaErrors[row]);
        }
    }

    [Fact]
    public void What_simulation_cannot_do_or_alone_can_is_an_error()
    {
        var simulated = Small with { Method = new MonteCarlo(), Products = [Small.Products[0]] };
        Assert.Contains(
            "no joint law",
            Assert.Single((simulated with { Model = new BaseCorrelation([new(0.1, 0.3)]) }).Price().Refused()).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "monteCarlo",
            Assert.Single((Small with { Model = Matrix((_, _) => 0.3) }).Price().Refused()).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            "products[0].inner[0].names[0]",
            Assert
                .Single(
                    (simulated with { Products = [new CdoSquared(0, 1, [new(0, 1) { Names = ["nobody"] }])] })
                        .Price()
                        .Refused()
                )
                .Path
        );
        Assert.All([simulated.Loss().Refused(), simulated.Calibrate().Refused()], faults =>
            Assert.Equal("method", Assert.Single(faults).Path)
        );

        using var source = new CancellationTokenSource();
        var cancelling = new Execution
        {
            Cancellation = source.Token,
            Progress = new Watcher(share => source.Cancel()),
        };
        Assert.Equal(
            FaultKind.Cancelled,
            Assert
                .Single(
                    (simulated with { Method = new MonteCarlo { Paths = 2_000_000_000 } }).Price(cancelling).Refused()
                )
                .Kind
        );
    }

    /// <summary>Within 4.5 standard errors, where there were enough events for those to mean anything.</summary>
    internal static void Agree(Deal exact, Deal simulated)
    {
        var report = simulated.Price().Ok();
        foreach (var (i, price) in exact.Prices().Index())
        {
            var rare = report.Warnings.Any(warning => warning.Path == $"products[{i}]");
            var stated = report.Swaps[i];
            Near.Equal(
                price.ParSpreadBp,
                stated.ParSpreadBp,
                rare
                    ? 50e4 / stated.Paths.Value
                    : (4.5 * stated.ErrorBp)
                        + price.ErrorBp
                        + (exact.ValuationDate is null ? 1e-6 : 2e-4 * price.ParSpreadBp)
            );
        }
    }

    private static CorrelationMatrix Matrix(Func<int, int, double> entry) =>
        new([
            .. Enumerable
                .Range(0, 12)
                .Select(i => Enumerable.Range(0, 12).Select(j => i == j ? 1 : entry(i, j)).ToValueArray()),
        ]);

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
