namespace Cdo.Properties;

public class CashflowProperties
{
    [Property(MaxTest = 200)]
    public void Cash_is_conserved_and_nothing_is_negative(int seed)
    {
        var deal = Any(seed);
        for (var path = 0; path < 5; path++)
        {
            var reserve = 0.0;
            foreach (var p in Periods(deal.CashflowsOnPath(path)))
            {
                Near.Equal(
                    p.Interest + p.Principal + p.Recoveries + p.ReserveInterest,
                    p.Fees
                        + p.Notes.Sum(note => note.Interest + note.Principal)
                        + p.Equity
                        + p.Reinvested
                        + p.Reserve
                        - reserve,
                    1e-9
                );
                double[] amounts =
                [
                    p.Interest,
                    p.Principal,
                    p.Recoveries,
                    p.Fees,
                    p.Equity,
                    p.Reserve,
                    p.CollateralBalance,
                    .. p.Notes.SelectMany(note =>
                        (double[])[note.Interest, note.Principal, note.Balance, note.Deferred]
                    ),
                ];
                Near.AtMost(0, amounts.Min());
                reserve = p.Reserve;
            }

            Assert.Equal(0, reserve);
        }
    }

    [Property(MaxTest = 40)]
    public void The_pieces_of_par_collateral_are_worth_its_face(int seed)
    {
        var deal = Any(seed)
            .WithNames(name => name with { Asset = name.Asset! with { Coupon = null, MarginBp = null } });
        var price = deal.Price().Ok().CashflowCdos[0];

        // The pieces' errors, added up, bound the error of their sum.
        Near.Equal(
            100,
            price.Notes.Sum(note => note.Value) + price.Equity.Value + price.Fees,
            4 * (price.Notes.Sum(note => note.ValueError) + price.Equity.ValueError)
        );
    }

    [Property(MaxTest = 40)]
    public void Without_defaults_a_covered_note_has_no_spread(int seed)
    {
        var any = Any(seed);
        var deal = any.WithNames(name => name with { Credit = CreditCurve.Flat(0) }) with
        {
            Model = new Gaussian(0.3),
            Products =
            [
                new CashflowCdo([new(50), new(10) { Floating = true }])
                {
                    Waterfall = ((CashflowCdo)any.Products[0]).Waterfall with { RiskyReinvestment = false },
                },
            ],
        };
        Assert.All(deal.Price().Ok().CashflowCdos[0].Notes, note => Near.Equal(0, note.ParSpreadBp!.Value, 1e-5));
    }

    [Property(MaxTest = 200)]
    public void A_coverage_test_never_delays_senior_principal(int seed)
    {
        var tested = Any(seed);
        var cdo = (CashflowCdo)tested.Products[0];
        var untested = tested with
        {
            Products =
            [
                cdo with
                {
                    Notes =
                    [
                        .. cdo.Notes.Select(note =>
                            note with
                            {
                                OverCollateralisation = null,
                                InterestCoverage = null,
                            }
                        ),
                    ],
                },
            ],
        };
        foreach (
            var (with, without) in Enumerable
                .Zip(Periods(tested.CashflowsOnPath(0)), Periods(untested.CashflowsOnPath(0)))
                .SkipLast(1)
        )
            Near.AtMost(with.Notes[0].Balance, without.Notes[0].Balance, 1e-9);
    }

    [Theory]
    [InlineData(PrincipalRule.Sequential)]
    [InlineData(PrincipalRule.ProRata)]
    [InlineData(PrincipalRule.AtMaturity)]
    [InlineData(PrincipalRule.Fast)]
    public void Correlation_moves_value_from_senior_to_equity(PrincipalRule rule)
    {
        CashflowPrice At(double correlation) => (
                Example.Index with
                {
                    Portfolio = Portfolio.Homogeneous(100, CreditCurve.Flat(0.04)),
                    Model = new Gaussian(correlation),
                    Method = new MonteCarlo { Paths = 5000 },
                    Products =
                    [
                        new CashflowCdo([new(85) { MarginBp = 30 }, new(10) { MarginBp = 400 }])
                        {
                            Waterfall = new() { Principal = rule },
                        },
                    ],
                }
            ).Price().Ok().CashflowCdos[0];

        var (low, high) = (At(0.1), At(0.6));
        Near.AtMost(
            high.Notes[0].Value + (3 * high.Notes[0].ValueError),
            low.Notes[0].Value - (3 * low.Notes[0].ValueError)
        );
        Near.AtMost(low.Equity.Value + (3 * low.Equity.ValueError), high.Equity.Value - (3 * high.Equity.ValueError));
    }

    [Property(MaxTest = 60)]
    public void Solved_coupons_bring_every_note_to_par_on_any_number_of_threads(int seed)
    {
        var any = Any(seed);
        var cdo = (CashflowCdo)any.Products[0];
        var deal = any with
        {
            Products =
            [
                cdo with
                {
                    Notes = [.. cdo.Notes.Select(note => note with { Coupon = null, MarginBp = null })],
                },
            ],
        };
        var price = deal.Price().Ok().CashflowCdos[0];
        Assert.Equal(price, deal.Price(new() { Threads = 2 }).Ok().CashflowCdos[0]);
        foreach (var (note, solved) in Enumerable.Zip(cdo.Notes, price.Notes))
        {
            if (solved.HighestValue is { } highest)
                Near.AtMost(highest, note.Principal);
            else
                Near.Equal(note.Principal, solved.Value, solved.ValueError + 1e-6);
        }
    }

    [Fact]
    public void Equity_of_riskless_par_bonds_returns_the_risk_free_rate()
    {
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(10, CreditCurve.Flat(0)),
            Discount = DiscountCurve.Flat(0.05),
            Method = new MonteCarlo { Paths = 128 },
            Products = [new CashflowCdo([new(8)])],
        };
        var price = deal.Price().Ok().CashflowCdos[0];
        Near.Equal(Math.Exp(0.05) - 1, price.Equity.InternalRateOfReturn!.Value, 1e-7);
        Near.Equal(2, price.Equity.Value, 1e-7);
        Near.Equal(5, price.Notes[0].AverageLife, 1e-9);
    }

    private static ValueArray<CashflowEntry> Periods(LanguageExt.Fin<LedgerReport> report) =>
        ((CashflowLedger)report.Ok().Results[0]).Periods;

    /// <summary>A deal with a face of 100, whose assets, waterfall, notes and model all vary.</summary>
    private static Deal Any(int seed)
    {
        var random = new Random(seed);
        double Upto(double most) => most * random.NextDouble();
        bool Coin() => random.Next(2) == 0;
        Asset Paying(Asset asset) =>
            (Coin() ? asset with { Coupon = Upto(0.15) } : asset with { MarginBp = Upto(600) }) with
            {
                Years = 1 + Upto(7),
                Prepayment = Coin() ? 0 : Upto(0.3),
            };
        Note Covered(Note note) =>
            (Coin() ? note with { Coupon = Upto(0.1) } : note with { MarginBp = Upto(500) }) with
            {
                Deferrable = Coin(),
                OverCollateralisation = Coin() ? 1 + Upto(0.8) : null,
                InterestCoverage = Coin() ? 1 + Upto(1) : null,
            };

        var dynamic = Coin();
        return new()
        {
            Portfolio = new([
                .. Enumerable
                    .Range(1, 4)
                    .Select(size => new Obligor
                    {
                        Count = 10,
                        Notional = size,
                        Credit = dynamic ? null : CreditCurve.Flat(0.01 + Upto(0.15)),
                        Recovery = Coin() ? new UniformRecovery() : Upto(0.8),
                        Asset = Paying(Coin() ? new Bond() : new Loan()),
                    }),
            ]),
            Discount = DiscountCurve.Flat(Upto(0.08)),
            Schedule = PaymentSchedule.Regular(random.Next(2, 7), 1 << random.Next(3)),
            Model =
                dynamic ? new Affine(0.6, 0.02, 0.141, 0.2, 0.1, Upto(1))
                : Coin() ? new Gaussian(Upto(1))
                : new Clayton(Upto(2)),
            Method = new MonteCarlo { Paths = 2048, Seed = seed },
            Products =
            [
                new CashflowCdo([
                    .. ((Note[])[new(50 + Upto(15)), new(5 + Upto(10)), new(5 + Upto(10))])
                        .Take(random.Next(1, 4))
                        .Select(Covered),
                ])
                {
                    Waterfall = new()
                    {
                        SeniorFeeBp = Upto(100),
                        Principal = (PrincipalRule)random.Next(4),
                        RetainExcessInterest = Coin(),
                        WriteDown = Coin(),
                        RiskyReinvestment = dynamic && Coin(),
                    },
                },
            ],
        };
    }
}
