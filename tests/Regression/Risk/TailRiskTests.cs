namespace Cdo.Regression;

/// <summary>Tail measures of independent names, for which they have closed forms.</summary>
public class TailRiskTests
{
    /// <summary>The tail at the default confidence of 95%.</summary>
    private const double TailProbability = 0.05;

    /// <summary>The maturity of <see cref="Independent"/>.</summary>
    private const double Years = 5;

    private static readonly Deal Independent = Example.Index with { Model = new Gaussian(0) };
    private static readonly Deal IndependentEquity = Independent with { Products = [new Tranche(0, 0.03)] };

    [Fact]
    public void An_unequal_basket_has_the_tail_of_its_payouts()
    {
        const double SmallLoss = 0.3;
        const double LargeLoss = 0.9;
        var likelier = new Obligor { Credit = CreditCurve.Flat(0.09), Recovery = 0.7 };
        var costlier = new Obligor { Credit = CreditCurve.Flat(0.03), Recovery = 0.1 };
        var deal = Independent with
        {
            Portfolio = new([likelier, costlier]),
            Discount = DiscountCurve.Flat(0),
            Schedule = PaymentSchedule.Regular(1, 1),
            Products = [new NthToDefault(1)],
        };

        var risk = deal.Risk().Ok().Results[0];

        // Each name is first in proportion to its hazard. The large loss fills part of the tail, the small the rest.
        var anyDefault = 1 - Math.Exp(-(0.09 + 0.03));
        var costlierIsFirst = anyDefault * 0.03 / (0.09 + 0.03);
        var expectedShortfall = SmallLoss + ((LargeLoss - SmallLoss) * costlierIsFirst / TailProbability);
        Near.Equal(SmallLoss, risk.ValueAtRisk.Value, 1e-12);
        Near.Equal(expectedShortfall, risk.ExpectedShortfall.Value, 1e-6);
        Near.Equal(anyDefault, risk.ProbabilityOfWipeOut.Value, 1e-7);
    }

    [Fact]
    public void Losses_smaller_than_a_lattice_unit_still_count_as_losses()
    {
        var giant = new Obligor { Notional = 1e7, Credit = CreditCurve.Flat(0.001) };
        var tenSmall = Enumerable
            .Range(2, 10)
            .Select(i => new Obligor { Notional = Math.Sqrt(i), Credit = CreditCurve.Flat(0.02) });
        var fullyRecovering = new Obligor { Recovery = 1, Credit = CreditCurve.Flat(1) };
        var deal = IndependentEquity with { Portfolio = new([giant, .. tenSmall, fullyRecovering]) };

        var pool = deal.Risk().Ok().Pool;

        // The name that recovers in full cannot cause a loss.
        var hazardOfAnyLoss = 0.001 + (10 * 0.02);
        Near.Equal(1 - Math.Exp(-hazardOfAnyLoss * Years), pool.ProbabilityOfLoss.Value, 1e-9);
    }

    [Fact]
    public void A_random_recovery_near_one_still_counts_as_a_loss()
    {
        var names = new Obligor
        {
            Count = 25,
            Credit = CreditCurve.Flat(0.01),
            Recovery = new BetaRecovery(0.6, 0.35),
        };
        var deal = IndependentEquity with { Portfolio = new([names]) };

        var equity = deal.Risk().Ok().Results[0];

        var hazardOfAnyLoss = 25 * 0.01;
        Near.Equal(1 - Math.Exp(-hazardOfAnyLoss * Years), equity.ProbabilityOfLoss.Value, 1e-9);
    }

    [Fact]
    public void Contributions_hold_when_losses_share_no_unit()
    {
        const double Hazard = 0.008;
        var smaller = new Obligor { Notional = 1_000_003, Credit = CreditCurve.Flat(Hazard) };
        var larger = smaller with { Notional = 1_010_001 };
        var deal = Independent with { Portfolio = new([smaller, larger]) };

        var pool = deal.Risk(new RiskSettings { Measures = [Measure.Contributions] }).Ok().Pool;

        // The tail is every default of the larger name, and enough of the smaller name's alone to make 5%.
        var defaultProbability = 1 - Math.Exp(-Hazard * Years);
        var bothDefault = defaultProbability * defaultProbability;
        var smallerAloneInTail = TailProbability - defaultProbability;
        double Contribution(Obligor name, double defaultsInTail)
        {
            var lossAsShareOfPool = 0.6 * name.Notional / (smaller.Notional + larger.Notional);
            return lossAsShareOfPool * defaultsInTail / TailProbability;
        }

        Near.Relative(Contribution(smaller, bothDefault + smallerAloneInTail), pool.ShortfallContributions[0], 1e-3);
        Near.Relative(Contribution(larger, defaultProbability), pool.ShortfallContributions[1], 1e-3);
    }
}
