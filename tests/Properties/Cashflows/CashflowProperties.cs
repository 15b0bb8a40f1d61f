namespace Cdo.Properties;

/// <summary>The waterfall of a cash CDO, path by path, and the values of its notes and equity.</summary>
public class CashflowProperties
{
    /// <summary>Rounding in amounts of up to the face of 100.</summary>
    private const double CashRounding = 1e-9;

    [Property(MaxTest = 200)]
    public void Cash_is_conserved_and_nothing_is_negative(int seed)
    {
        var deal = RandomCashflowDeal.Create(seed);

        for (var path = 0; path < 5; path++)
        {
            var periods = RunWaterfall(deal, path);

            var openingReserve = 0.0;
            foreach (var period in periods)
            {
                AssertCashIsConserved(period, openingReserve);
                AssertNothingIsNegative(period);
                openingReserve = period.Reserve;
            }

            Assert.Equal(0, periods[^1].Reserve);
        }
    }

    [Property(MaxTest = 40)]
    public void The_pieces_of_par_collateral_are_worth_its_face(int seed)
    {
        // An asset without a coupon or a margin is given the one that prices it at par.
        var deal = RandomCashflowDeal
            .Create(seed)
            .WithNames(name => name with { Asset = name.Asset with { Coupon = null, MarginBp = null } });

        var price = PriceCdo(deal);

        // The pieces' standard errors, added up, bound that of their sum. Four of those are allowed.
        var value = price.Notes.Sum(note => note.Value) + price.Equity.Value + price.Fees;
        var standardError = price.Notes.Sum(note => note.ValueError) + price.Equity.ValueError;
        Near.Equal(RandomCashflowDeal.Face, value, 4 * standardError);
    }

    [Property(MaxTest = 40)]
    public void Without_defaults_a_covered_note_has_no_spread(int seed)
    {
        // Every path is the same, so only the search for the par coupon leaves an error.
        const double SearchErrorBp = 1e-5;
        var risky = RandomCashflowDeal.Create(seed);
        var waterfall = FindCdo(risky).Waterfall with { RiskyReinvestment = false };
        var cdo = new CashflowCdo([new Note(50), new Note(10) { Floating = true }]) { Waterfall = waterfall };
        var riskless = risky.WithNames(name => name.WithHazard(0)).WithModel(new Gaussian(0.3)).WithProducts(cdo);

        var price = PriceCdo(riskless);

        Assert.All(price.Notes, note => Near.Equal(0, note.ParSpreadBp.Value, SearchErrorBp));
    }

    [Property(MaxTest = 200)]
    public void A_coverage_test_never_delays_senior_principal(int seed)
    {
        // A deal that has no test would be compared with itself, so the next seed's is taken.
        var candidates = Enumerable.Range(seed, 100).Select(RandomCashflowDeal.Create);
        var tested = candidates.First(deal => deal != RemoveCoverageTests(deal));

        AssertTestsDoNotDelaySeniorPrincipal(tested);
    }

    [Theory]
    [InlineData(PrincipalRule.Sequential)]
    [InlineData(PrincipalRule.ProRata)]
    [InlineData(PrincipalRule.AtMaturity)]
    [InlineData(PrincipalRule.Fast)]
    public void Correlation_moves_value_from_senior_to_equity(PrincipalRule rule)
    {
        // Each value must move by more than three standard errors of both runs.
        const double StandardErrors = 3;
        ValueArray<Note> notes = [new(85) { MarginBp = 30 }, new(10) { MarginBp = 400 }];
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(100, CreditCurve.Flat(0.04)),
            Method = new MonteCarlo { Paths = 5000 },
            Products = [new CashflowCdo(notes) { Waterfall = new() { Principal = rule } }],
        };

        var low = PriceCdo(deal.WithModel(new Gaussian(0.1)));
        var high = PriceCdo(deal.WithModel(new Gaussian(0.6)));

        var seniorFall = low.Notes[0].Value - high.Notes[0].Value;
        var equityRise = high.Equity.Value - low.Equity.Value;
        Near.AtMost(StandardErrors * (low.Notes[0].ValueError + high.Notes[0].ValueError), seniorFall);
        Near.AtMost(StandardErrors * (low.Equity.ValueError + high.Equity.ValueError), equityRise);
    }

    [Property(MaxTest = 60)]
    public void Solved_coupons_bring_every_note_to_par_on_any_number_of_threads(int seed)
    {
        // For a note that no path touches, and which therefore has no standard error.
        const double SearchError = 1e-6;
        var deal = ChangeNotes(RandomCashflowDeal.Create(seed), note => note with { Coupon = null, MarginBp = null });

        var onOneThread = PriceCdo(deal);
        var onTwoThreads = deal.Price(new Execution { Threads = 2 }).Ok().CashflowCdos[0];

        Assert.Equal(onOneThread, onTwoThreads);
        foreach (var (i, note) in FindCdo(deal).Notes.Index())
        {
            // A note that no coupon brings to par reports the most that it can be worth.
            var solved = onOneThread.Notes[i];
            if (solved.HighestValue is { } highestValue)
                Near.AtMost(highestValue, note.Principal);
            else
                Near.Equal(note.Principal, solved.Value, solved.ValueError + SearchError);
        }
    }

    [Fact]
    public void Equity_of_riskless_par_bonds_returns_the_risk_free_rate()
    {
        // The note's coupon and the rate of return are both found by searches.
        const double SearchError = 1e-7;
        const double Rate = 0.05;
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(10, CreditCurve.Flat(0)),
            Discount = DiscountCurve.Flat(Rate),
            Method = new MonteCarlo { Paths = 128 },
            Products = [new CashflowCdo([new Note(8)])],
        };

        var price = PriceCdo(deal);

        var annuallyCompounded = Math.Exp(Rate) - 1;
        Near.Equal(annuallyCompounded, price.Equity.InternalRateOfReturn.Value, SearchError);
        Near.Equal(10 - 8, price.Equity.Value, SearchError);
        Near.Equal(5, price.Notes[0].AverageLife, CashRounding);
    }

    private static void AssertCashIsConserved(CashflowEntry period, double openingReserve)
    {
        var received = period.Interest + period.Principal + period.Recoveries + period.ReserveInterest;
        var paidToNotes = period.Notes.Sum(note => note.Interest + note.Principal);
        var paidOut = period.Fees + paidToNotes + period.Equity;
        var retained = period.Reinvested + period.Reserve - openingReserve;
        Near.Equal(received, paidOut + retained, CashRounding);
    }

    private static void AssertNothingIsNegative(CashflowEntry period)
    {
        double[] amounts =
        [
            period.Interest,
            period.Principal,
            period.Recoveries,
            period.Fees,
            period.Equity,
            period.Reserve,
            period.CollateralBalance,
            .. period.Notes.SelectMany(note => new[] { note.Interest, note.Principal, note.Balance, note.Deferred }),
        ];
        Near.AtMost(0, amounts.Min());
    }

    private static void AssertTestsDoNotDelaySeniorPrincipal(Deal tested)
    {
        var withTests = RunWaterfall(tested, path: 0);
        var withoutTests = RunWaterfall(RemoveCoverageTests(tested), path: 0);

        // The last period is left out: the deal is wound up then.
        for (var k = 0; k < withTests.Count - 1; k++)
            Near.AtMost(withTests[k].Notes[0].Balance, withoutTests[k].Notes[0].Balance, CashRounding);
    }

    private static Deal RemoveCoverageTests(Deal deal) =>
        ChangeNotes(deal, note => note with { OverCollateralisation = null, InterestCoverage = null });

    private static CashflowCdo FindCdo(Deal deal) => (CashflowCdo)deal.Products[0];

    private static Deal ChangeNotes(Deal deal, Func<Note, Note> change)
    {
        var cdo = FindCdo(deal);
        return deal.WithProducts(cdo with { Notes = [.. cdo.Notes.Select(change)] });
    }

    private static CashflowPrice PriceCdo(Deal deal) => deal.Price().Ok().CashflowCdos[0];

    private static ValueArray<CashflowEntry> RunWaterfall(Deal deal, int path)
    {
        var ledger = (CashflowLedger)deal.CashflowsOnPath(path).Ok().Results[0];
        return ledger.Periods;
    }
}
