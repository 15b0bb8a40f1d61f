using System.Diagnostics;
using Cdo.Functional.Losses;
using Cdo.Functional.Risk;
using Cdo.Functional.Simulation;
using LanguageExt;

namespace Cdo.Benchmarks;

/// <summary>Cancels long calls of every kind at several moments, and prints how soon each stops.</summary>
internal static class Cancellation
{
    private static readonly int[] MomentsMs = [20, 70, 190, 430, 900, 1700];

    private static Deal Small => Workloads.W1;

    private static (string Name, Func<Func<Execution, bool>> Prepare)[] Calls =>
        [
            ("A million loans", () => Price(Workloads.Loans(1_000_000))),
            ("Their risk, on 100,000", () => Risk(Workloads.Loans(100_000), RiskSettings.All)),
            ("Reading 300,000 rows", () =>
                DealJson.Write(Workloads.Loans(300_000)).ThrowIfFail() is var text
                    ? run => DealJson.Parse(text, run).IsSucc
                    : null!
            ),
            ("4,000 dates", () =>
                Price(
                    Workloads.Index(3000) with
                    {
                        Schedule = PaymentSchedule.Regular(100, 40),
                        Model = new StudentCopula(0.3, 3),
                    }
                )
            ),
            ("2,000 tranches on base correlation", () =>
                Risk(
                    Small with
                    {
                        Products = Slices(2000),
                        Schedule = PaymentSchedule.Regular(20, 12),
                        Model = new BaseCorrelation([new(0.03, 0.2), new(0.3, 0.6)]),
                    },
                    new()
                )
            ),
            ("A NIG law for each name", () =>
                Price(With(20_000, (name, u) => name with { Loading = u }) with { Model = new Nig(0.3, 1, 0.2) })
            ),
            ("Loadings near 1", () => Price(With(20_000, (name, u) => name with { Loading = 1 - (1e-6 * u) }))),
            ("A beta recovery for each name", () =>
                Price(
                    With(20_000, (name, u) =>
                        name with
                        {
                            Recovery = new BetaRecovery(0.2 + (0.5 * u), 0.2),
                            Notional = Math.Exp(12 * u),
                        }
                    )
                )
            ),
            ("300 sectors", () =>
                Risk(
                    With(3000, (name, u) => name with { Sector = $"{(int)(300 * u)}" }) with
                    {
                        Model = new SectorCopula(0.2, 0.6),
                    },
                    new()
                )
            ),
            ("Fourier", () =>
                Price(
                    With(400, (name, u) => name with { Notional = 1 + (int)(500 * u) }) with
                    {
                        Method = new Fourier(),
                    }
                )
            ),
            ("An unequal basket's risk", () =>
                Risk(
                    With(300, (name, u) => name with { Recovery = u }) with
                    {
                        Products = [new NthToDefault(5)],
                    },
                    new()
                )
            ),
            ("Bootstrapping 100,000 curves", () =>
                Price(
                    With(100_000, (name, u) =>
                        name with
                        {
                            Credit = new SpreadCurve([new("1Y", 50 + u), new("5Y", 90 + u), new("10Y", 99)]),
                        }
                    ) with
                    {
                        Index = new(new ParSpread(95)),
                    }
                )
            ),
            ("Calibration", () =>
                Workloads.Index(3000) with { Model = new DoubleT(0.3, 3, 3), Products = Slices(50) } is var deal
                    ? run => deal.Calibrate(run).IsSucc
                    : null!
            ),
            ("Meixner barriers", () =>
                Price(
                    Small with
                    {
                        Model = new MeixnerStructural(0.3, 1, -0.5),
                        Schedule = PaymentSchedule.Regular(30),
                    }
                )
            ),
            ("Affine, at its finest", () =>
                Price(
                    With(5000, (name, u) => name with { Credit = null, Notional = 1 + u }) with
                    {
                        Model = new Affine(0.1, 0.001, 1, 0.01, 5, 0.9),
                        Schedule = PaymentSchedule.Regular(50),
                    }
                )
            ),
            ("A 1,000 x 1,000 matrix", () => Price(
                    Workloads.Index(1000) with
                    {
                        Method = new MonteCarlo(),
                        Model = new CorrelationMatrix([
                            .. Enumerable
                                .Range(0, 1000)
                                .Select(i =>
                                    Enumerable.Range(0, 1000).Select(j => i == j ? 1 : Math.Cos(i * j)).ToValueArray()
                                ),
                        ])
                        {
                            UseNearest = true,
                        },
                    }
                )),
            ("Simulating 2,000,000 names", () =>
                Price(
                    Small with
                    {
                        Portfolio = Portfolio.Homogeneous(2_000_000, CreditCurve.Flat(0.1)),
                        Model = new DoubleT(0.3, 4, 4),
                        Method = new MonteCarlo(),
                        Products = [new NthToDefault(9)],
                    }
                )
            ),
            ("Simulated deltas", () => Risk(Workloads.Index(3000) with { Method = new MonteCarlo() }, new())),
            ("A CDO-squared of 1,000", () =>
                Price(
                    Workloads.Index(20_000) with
                    {
                        Method = new MonteCarlo(),
                        Products = [new CdoSquared(0, 0.5, [.. Enumerable.Repeat(new InnerTranche(0, 0.1), 1000)])],
                    }
                )
            ),
            ("A CLO of 30,000 loans", () =>
                Price(
                    With(30_000, (name, _) => name with { Asset = new Loan() }) with
                    {
                        Schedule = PaymentSchedule.Regular(30, 12),
                        Products = [new CashflowCdo([new(20_000)])],
                    }
                )
            ),
            ("Risky reinvestment, 4,000 dates", () =>
                Price(
                    Workloads.CashCdo with
                    {
                        Schedule = PaymentSchedule.Regular(100, 40),
                        Products =
                        [
                            new CashflowCdo([new(50)])
                            {
                                Waterfall = Waterfall.Uniform with { RiskyReinvestment = true },
                            },
                        ],
                    }
                )
            ),
        ];

    public static int Run(string[] only)
    {
        Console.WriteLine(
            "| Call | Stopped | Median, ms | Worst, ms | Worst without collections, ms |\n| --- | ---: | ---: | ---: | ---: |"
        );
        foreach (var (name, prepare) in Calls.Where(call => only is [] || only.Any(call.Name.Contains)))
        {
            // The first call pays for compilation.
            var call = prepare();
            Delay(call, 300);
            var delays = MomentsMs
                .Select(moment => Delay(call, moment))
                .Where(delay => delay.All >= 0)
                .Order()
                .ToArray();
            Console.WriteLine(
                $"| {name} | {delays.Length} of {MomentsMs.Length} | {delays.ElementAtOrDefault(delays.Length / 2).All:0.0} | {delays.LastOrDefault().All:0.0} | {delays.DefaultIfEmpty().Max(delay => delay.Own):0.0} |"
            );
        }

        return 0;
    }

    /// <summary>Negative if the call ended first.</summary>
    private static (double All, double Own) Delay(Func<Execution, bool> call, int momentMs)
    {
        using var source = new CancellationTokenSource();
        var ended = Task.Factory.StartNew(
            () =>
                (
                    call(new() { Cancellation = source.Token, WorkBudget = 1e16 }),
                    Stopwatch.GetTimestamp(),
                    GC.GetTotalPauseDuration()
                ),
            TaskCreationOptions.LongRunning
        );
        Thread.Sleep(momentMs);
        var (asked, paused) = (Stopwatch.GetTimestamp(), GC.GetTotalPauseDuration());
        source.Cancel();
        var delay = Stopwatch.GetElapsedTime(asked, ended.Result.Item2);
        return (delay.TotalMilliseconds, (delay - (ended.Result.Item3 - paused)).TotalMilliseconds);
    }

    private static Func<Execution, bool> Price(Deal deal) => run => deal.Price(run).IsSucc;

    private static Func<Execution, bool> Risk(Deal deal, RiskSettings settings) =>
        run => deal.Risk(settings, run).IsSucc;

    private static ValueArray<Product> Slices(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => new Tranche(0.5 * k / count, 0.5 * (k + 1) / count) { RunningBp = 100 }),
        ];

    /// <summary>The index with each name changed by a number of its own between 0 and 1.</summary>
    private static Deal With(int names, Func<Obligor, double, Obligor> change) =>
        Small with
        {
            Portfolio = new([
                .. Workloads.Index(names).Portfolio.Names.Select((name, i) => change(name, (i + 1) * Math.Sqrt(2) % 1)),
            ]),
        };
}
