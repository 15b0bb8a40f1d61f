namespace Cdo.Regression;

/// <summary>
/// On one name, a CDS, the 0-100% tranche and the first to default are the same trade, and every measure has a closed
/// form. With one period of t years, no discounting, loss given default L, coupon c and survival S = exp(-h t):
/// value = L (1 - S) - c t (1 + S) / 2, since a default pays half the period's premium.
/// </summary>
public class OneNameRiskTests
{
    private const double Hazard = 0.05;
    private const double LossGivenDefault = 0.6;
    private const double Coupon = 0.02;
    private const double Confidence = 0.9;
    private const double BasisPoint = 1e-4;

    /// <summary>L + c / 2: over one year, the value rises by this for each unit of default probability.</summary>
    private const double ValuePerDefault = LossGivenDefault + (Coupon / 2);

    private static readonly double Survival = Math.Exp(-Hazard);
    private static readonly double DefaultProbability = 1 - Survival;

    private static readonly Deal OneName = new()
    {
        Portfolio = Portfolio.Homogeneous(1, CreditCurve.Flat(Hazard)),
        Discount = DiscountCurve.Flat(0),
        Schedule = PaymentSchedule.Regular(1, 1),
        Model = new Gaussian(0.3),
        Products =
        [
            new Cds { RunningBp = 200 },
            new Tranche(0, 1) { RunningBp = 200 },
            new NthToDefault(1) { RunningBp = 200 },
        ],
    };

    private readonly RiskReport report = OneName.Risk(RiskSettings.All with { Confidence = Confidence }).Ok();

    [Fact]
    public void Deltas_to_hazard_recovery_and_correlation() => Assert.All(report.Results, risk =>
        {
            Near.Equal(ValuePerDefault * Survival, risk.HazardDeltas[0], 1e-9);
            Near.Equal(-DefaultProbability, risk.RecoveryDelta.Value, 1e-10);
            Near.Equal(0, risk.CorrelationDelta.Value, 1e-9);
        });

    [Fact]
    public void Cs01_and_gamma()
    {
        // At par spread s, the default probability is p = s / (L + s / 2). So p′ = L / (L + s / 2)² and
        // p″ = -L / (L + s / 2)³.
        var annuity = (1 + Survival) / 2;
        var parSpread = LossGivenDefault * DefaultProbability / annuity;
        var denominator = LossGivenDefault + (parSpread / 2);
        var slope = LossGivenDefault / Math.Pow(denominator, 2);
        var curvature = -LossGivenDefault / Math.Pow(denominator, 3);

        Assert.All(report.Results, risk =>
        {
            Near.Relative(ValuePerDefault * slope * BasisPoint, risk.Cs01[0], 1e-9);
            Near.Relative(ValuePerDefault * curvature * BasisPoint * BasisPoint, risk.IndexGamma.Value, 1e-4);
        });
    }

    [Fact]
    public void A_jump_to_default_pays_the_loss_and_ends_the_trade() =>
        Assert.All(report.Results, risk =>
            Near.Equal(LossGivenDefault - Value(years: 1), risk.JumpsToDefault[0], 1e-12)
        );

    [Fact]
    public void Rate01_is_minus_each_payment_times_its_time()
    {
        var atHalfYear = (LossGivenDefault - (Coupon / 2)) * DefaultProbability;
        var atOneYear = -Coupon * Survival;
        var expected = -BasisPoint * ((0.5 * atHalfYear) + atOneYear);

        Assert.All(report.Results, risk => Near.Equal(expected, risk.Rate01.Value, 1e-13));
    }

    [Fact]
    public void Carry_is_a_days_change_in_value_less_its_premium()
    {
        var expected = Value(years: 364.0 / 365) - Value(years: 1) - (Coupon / 365);

        Assert.All(report.Results, risk => Near.Equal(expected, risk.Carry.Value, 1e-13));
    }

    [Fact]
    public void The_tail_holds_the_whole_expected_loss()
    {
        // Default has a probability of 4.9%, so all of it lies in the worst 10%.
        var expectedShortfall = LossGivenDefault * DefaultProbability / (1 - Confidence);

        Assert.All(report.Results, risk =>
        {
            Assert.Equal(0, risk.ValueAtRisk.Value);
            Near.Equal(expectedShortfall, risk.ExpectedShortfall.Value, 1e-12);
        });
    }

    private static double Value(double years)
    {
        var survival = Math.Exp(-Hazard * years);
        var protection = LossGivenDefault * (1 - survival);
        var premium = Coupon * years * (1 + survival) / 2;
        return protection - premium;
    }
}
