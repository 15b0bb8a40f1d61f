using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>
/// At a fixed recovery of 40% the pool cannot lose more than 60%, so the 60-100% tranche is riskless. Krekel's recovery
/// has the same mean, but falls when many names default.
/// </summary>
public class FallingRecoveryTests
{
    private const double Correlation = 0.8;

    private static readonly Deal FixedRecovery = Example.Index with
    {
        Model = new Gaussian(Correlation),
        Products = Example.Tranches(0, 0.03, 0.22, 0.6, 1),
    };

    private static readonly Deal FallingRecovery = FixedRecovery.WithNames(name =>
        name with
        {
            Recovery = new KrekelRecovery(0.4),
        }
    );

    [Fact]
    public void It_gives_the_super_senior_a_spread_and_keeps_the_pools_expected_loss()
    {
        var fixedPrices = FixedRecovery.Prices();
        var fallingPrices = FallingRecovery.Prices();

        Assert.Equal(0, fixedPrices[^1].ParSpreadBp);
        Assert.InRange(fallingPrices[^1].ParSpreadBp, 1, 50);
        Near.Equal(TotalExpectedLoss(fixedPrices), TotalExpectedLoss(fallingPrices), 1e-6);
    }

    [Fact]
    public void It_lets_a_super_senior_quote_be_fitted()
    {
        var quotes = FallingRecovery.QuotedAtPar() with
        {
            Model = null,
            Calibration = new() { Compound = false },
        };

        var report = quotes.Calibrate().Ok();

        // The last strike is 100%, which has no base correlation: its quote is only checked against the others.
        Assert.All(report.Results.Take(3), result => Near.Equal(Correlation, result.BaseCorrelation.Value, 1e-5));
        Assert.Empty(report.Warnings);
    }

    private static double TotalExpectedLoss(ValueArray<SwapPrice> prices) =>
        prices.Sum(price => price.ExpectedLoss * price.Notional);
}
