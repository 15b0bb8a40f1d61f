using Cdo.Validation;

namespace Cdo.Properties;

/// <summary>
/// Risk in correlations, in quoted spreads and in a default, against changing the deal and repricing it.
/// </summary>
[Properties(MaxTest = 30)]
public class RiskProperties
{
    private const double CorrelationStep = 1e-4;
    private const double SpreadStepBp = 0.05;

    [Property]
    public void Correlation_and_loading_deltas_equal_central_differences(SmallPool sample)
    {
        // Both stay clear of 0, to leave room for the step down.
        var correlation = Math.Max(0.01, sample.Correlation);
        var loading = Math.Max(1e-3, sample.Deal.Portfolio.Names[0].Loading ?? Math.Sqrt(correlation));
        var deal = sample
            .Deal.WithRunningBp(Sensitivities.RunningBp)
            .WithWholeNotionals()
            .WithModel(new Gaussian(correlation));
        Deal BumpLoading(double by) => deal.WithRow(0, name => name with { Loading = loading + by });
        var onCorrelation = Sensitivities.Differentiate(by => deal.ShiftCorrelation(by).Ok(), CorrelationStep);
        var onLoading = Sensitivities.Differentiate(BumpLoading, CorrelationStep);

        var risks = deal.MeasureSwaps(Measure.Correlation, Measure.Loadings);

        Sensitivities.AssertAgree(deal, onCorrelation, risks.Select(risk => risk.CorrelationDelta.Value));
        Sensitivities.AssertAgree(deal, onLoading, risks.Select(risk => risk.LoadingDeltas[0]));
    }

    [Property(MaxTest = 10)]
    public void Pair_deltas_add_up_to_the_correlation_delta(SmallPool sample)
    {
        // A row of two names gives a pair within a row, beside the pairs across rows.
        var twins = new Obligor { Count = 2, Credit = CreditCurve.Flat(0.05) };
        var others = sample.Deal.Portfolio.Names.Take(2).Select(name => name with { Loading = null, Notional = 2 });
        var deal = sample.Deal.WithRunningBp(Sensitivities.RunningBp).WithPortfolio([twins, .. others]);

        var sumOverPairs = SumPairDeltas(deal);
        var correlationDeltas = deal.MeasureSwaps(Measure.Correlation).Select(risk => risk.CorrelationDelta.Value);

        Sensitivities.AssertAgree(deal, correlationDeltas, sumOverPairs);
    }

    [Property]
    public void Cs01_equals_bumping_the_quotes_and_the_hedges_cancel_it(
        GaussianPool sample,
        Share day,
        Share rate,
        bool dated
    )
    {
        var scheduled = dated ? sample.Deal.WithMarketDates("4Y", day, rate) : sample.Deal;
        var levelBp = 3000 * scheduled.Portfolio.Names[0].Hazard();
        ValueArray<SpreadPoint> quotes = [new("1Y", levelBp), new("3Y", 1.2 * levelBp), new("5Y", 1.3 * levelBp)];
        var deal = scheduled
            .WithRunningBp(Sensitivities.RunningBp)
            .WithModel(new Gaussian(0.1 + (0.7 * rate.Value)))
            .WithRow(0, name => name with { Count = 1, Credit = new SpreadCurve(quotes) });

        var risks = deal.MeasureSwaps(Measure.Cs01, Measure.Cs01ByTenor, Measure.Hedges);

        for (var tenor = 0; tenor < quotes.Count; tenor++)
        {
            var onQuote = Sensitivities.Differentiate(bp => BumpQuote(deal, tenor, bp), SpreadStepBp);
            AssertSameCs01(deal, onQuote, risks.Select(risk => risk.Cs01ByTenor[0][tenor].Cs01));
        }

        var onFirstName = Sensitivities.Differentiate(bp => deal.ShiftSpreads(bp, rows: [0]).Ok(), SpreadStepBp);
        AssertSameCs01(deal, onFirstName, risks.Select(risk => risk.Cs01[0]));

        // Protection sold on the name cancels the name's own move.
        var nameCs01 = DifferentiateParCds(deal.WithPortfolio(deal.Portfolio.Names[0]));
        AssertSameCs01(deal, onFirstName, risks.Select(risk => risk.HedgeNotionals[0] * nameCs01));

        // Protection sold on the index cancels the move of all names.
        var onAllNames = Sensitivities.Differentiate(bp => deal.ShiftSpreads(bp).Ok(), SpreadStepBp);
        var indexCs01 = DifferentiateParCds(deal);
        var indexNotionals = deal.Prices().Select((price, swap) => risks[swap].IndexDelta.Value * price.Notional);
        AssertSameCs01(deal, onAllNames, indexNotionals.Select(notional => notional * indexCs01));
    }

    [Property]
    public void Jump_to_default_equals_repricing_the_seasoned_pool(GaussianPool sample)
    {
        // One more name ensures that the pool has a survivor.
        var survivor = new Obligor { Credit = CreditCurve.Flat(0.02) };
        var deal = sample
            .Deal.WithRunningBp(Sensitivities.RunningBp)
            .WithPortfolio([.. sample.Deal.Portfolio.Names, survivor]);
        var poolNotional = Oracle.TotalNotional(deal);
        var poolLoss = Oracle.LossOnDefault(deal.Portfolio.Names[0]) / poolNotional;
        var before = deal.Prices();
        var after = deal.DefaultName(0).Ok().Prices();

        var risks = deal.MeasureSwaps(Measure.JumpToDefault);

        // The default accuracy of 0.01 bp, in money.
        var valueError = 1e-6 * poolNotional;
        foreach (var (i, tranche) in sample.Tranches.Index())
        {
            var payment = before[i].Notional * Oracle.TrancheLoss(tranche, poolLoss);
            Near.Equal(payment + after[i].Value - before[i].Value, risks[i].JumpsToDefault[0], valueError);
        }
    }

    [EveryModel(casesEach: 2)]
    public void Every_measure_is_finite_with_a_riskless_name_and_a_doomed_one(AnyModel sample)
    {
        var ordinary = sample.Deal.Portfolio.Names[0];
        var extremes = ListExtremeCredits(sample.Model).Select(credit => ordinary with { Count = 1, Credit = credit });
        var deal = sample
            .Deal.WithRunningBp(Sensitivities.RunningBp)
            .WithPortfolio([ordinary, .. extremes])
            .WithAnnualDates(1);

        var report = deal.Risk(RiskSettings.All).Ok();

        // Writing a report fails on any number that is not finite.
        var json = DealJson.Write(report).Ok();
        Assert.Contains("hazardDeltas", json, StringComparison.Ordinal);
    }

    /// <summary>
    /// No name is safer than a common shock. No barrier gives a sure default, so a structural model refuses a doomed
    /// name. An affine name has no credit to take to either extreme.
    /// </summary>
    private static Credit[] ListExtremeCredits(Copula model)
    {
        var riskless = CreditCurve.Flat(0);
        var doomed = new HorizonProbability(1);
        return model switch
        {
            MarshallOlkin => [CreditCurve.Flat(0.001), doomed],
            Structural => [riskless],
            Affine => [],
            _ => [riskless, doomed],
        };
    }

    /// <summary>For each swap, the sum of the correlation deltas of every pair of names.</summary>
    private static double[] SumPairDeltas(Deal deal)
    {
        var names = deal.Portfolio.Names;
        var sums = new double[deal.Products.Count];
        for (var i = 0; i < names.Count; i++)
        {
            for (var j = i; j < names.Count; j++)
            {
                var pairs = i == j ? names[i].Count * (names[i].Count - 1) / 2 : names[i].Count * names[j].Count;
                if (pairs == 0)
                    continue;

                var settings = new RiskSettings { Measures = [Measure.Tail], Pair = new(i, j) };
                foreach (var (swap, risk) in deal.Risk(settings).Ok().Results.Index())
                    sums[swap] += pairs * risk.PairCorrelationDelta.Value;
            }
        }

        return sums;
    }

    private static Deal BumpQuote(Deal deal, int tenor, double bp)
    {
        var quotes = ((SpreadCurve)deal.Portfolio.Names[0].Credit).Spreads;
        var bumped = quotes[tenor] with { SpreadBp = quotes[tenor].SpreadBp + bp };
        return deal.WithRow(0, name => name with { Credit = new SpreadCurve(quotes.SetItem(tenor, bumped)) });
    }

    /// <summary>The CS01 of one unit of protection on the deal's names, bought at par.</summary>
    private static double DifferentiateParCds(Deal deal)
    {
        var atPar = deal.WithProducts(new Cds { Notional = 1 }).QuotedAtPar();
        return Sensitivities.Differentiate(bp => atPar.ShiftSpreads(bp).Ok(), SpreadStepBp)[0];
    }

    /// <summary>
    /// Compares per unit of spread. Per basis point, the figures would be as small as their tolerance.
    /// </summary>
    private static void AssertSameCs01(Deal deal, double[] expected, IEnumerable<double> actual) =>
        Sensitivities.AssertAgree(deal, expected.Select(cs01 => 1e4 * cs01), actual.Select(cs01 => 1e4 * cs01));
}
