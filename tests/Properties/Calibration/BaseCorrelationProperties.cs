namespace Cdo.Properties;

/// <summary>Prices on a given curve of base correlations, and the mapping of its strikes to another pool.</summary>
[Properties(MaxTest = 25)]
public class BaseCorrelationProperties
{
    [Property]
    public void A_flat_curve_is_the_Gaussian_copula_at_any_strike(GaussianPool sample, bool linear)
    {
        // A tranche on a curve is the difference of two base tranches, so it may miss by the default accuracy again.
        const double DifferencingErrorBp = 0.01;
        var flatCurve = new BaseCorrelation([new(0.033, sample.Correlation), new(0.21, sample.Correlation)])
        {
            Interpolation = linear ? StrikeInterpolation.LinearCorrelation : default,
        };

        var underCopula = sample.Deal.Prices();
        var onCurve = sample.Deal.WithModel(flatCurve).Prices();

        Near.Spreads(underCopula, onCurve, DifferencingErrorBp);
    }

    [Property]
    public void Tranches_on_a_curve_add_up(GaussianPool sample, Share slope)
    {
        // The default accuracy as an error in expected loss, and the same over nearly five years of premium.
        const double ProtectionError = 2e-6;
        const double AnnuityError = 1e-5;
        var curve = new BaseCorrelation([
            new(0.03, 0.2),
            new(0.1, 0.2 + (0.2 * slope.Value)),
            new(0.3, 0.2 + (0.4 * slope.Value)),
        ]);
        var deal = sample.Deal.WithModel(curve);

        var prices = deal.Prices();

        void AssertFirstTranchesAddUp(int count)
        {
            var joint = deal.WithProducts(new Tranche(0, sample.Tranches[count - 1].Detach)).Prices()[0];
            var protection = prices.Take(count).Sum(part => part.ProtectionLeg * part.Notional);
            var annuity = prices.Take(count).Sum(part => part.RiskyAnnuity * part.Notional);
            Near.Equal(joint.ProtectionLeg, protection / joint.Notional, ProtectionError);
            Near.Equal(joint.RiskyAnnuity, annuity / joint.Notional, AnnuityError);
        }

        AssertFirstTranchesAddUp(2);
        AssertFirstTranchesAddUp(prices.Count);
    }

    [Property]
    public void Mappings_keep_what_they_promise(Share indexLevel, Share bespokeLevel, bool atTheMoney)
    {
        // A mapped strike is found by a search, and what it keeps is measured by prices of the default accuracy.
        const double StrikeSearchError = 1e-8;
        const double RelativePriceError = 1e-5;
        var index = SkewedIndex.Create(indexLevel, indexLevel);
        var bespoke = SkewedIndex.Create(bespokeLevel, indexLevel);
        var curve = new BaseCorrelation([new(0.03, 0.2), new(0.07, 0.3), new(0.15, 0.5)])
        {
            Mapping = atTheMoney ? StrikeMapping.AtTheMoney : StrikeMapping.LossProportion,
            IndexPortfolio = index.Portfolio,
        };

        var onIndex = curve.MapTo(index.Portfolio, 5).Ok();
        var onBespoke = curve.MapTo(bespoke.Portfolio, 5).Ok();

        foreach (var (i, point) in curve.Points.Index())
        {
            var mapped = onBespoke.Points[i];
            var promised = MeasureInvariant(index, point, atTheMoney);
            Near.Equal(point.Detach, onIndex.Points[i].Detach, StrikeSearchError);
            Near.Relative(promised, MeasureInvariant(bespoke, mapped, atTheMoney), RelativePriceError);
            Assert.Equal(point.Correlation, mapped.Correlation);
        }

        // A deal that holds the index's curve maps it in the same way.
        Assert.Equal(bespoke.WithModel(onBespoke).Prices(), bespoke.WithModel(curve).ThroughJson().Prices());
    }

    /// <summary>At the money, a mapping keeps K / E[L]. By loss proportion, it keeps E[min(L, K)] / E[L].</summary>
    private static double MeasureInvariant(Deal deal, BasePoint point, bool atTheMoney)
    {
        var poolLoss = ExpectBaseLoss(deal, new BasePoint(1, 0));
        return (atTheMoney ? point.Detach : ExpectBaseLoss(deal, point)) / poolLoss;
    }

    /// <summary>E[min(L, K)], at the point's own correlation.</summary>
    private static double ExpectBaseLoss(Deal deal, BasePoint point)
    {
        var baseTranche = deal.WithModel(new Gaussian(point.Correlation)).WithProducts(new Tranche(0, point.Detach));
        return point.Detach * baseTranche.Prices()[0].ExpectedLoss;
    }
}
