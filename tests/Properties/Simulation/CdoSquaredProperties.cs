namespace Cdo.Properties;

/// <summary>Tranches of tranches, against plain tranches and against enumeration.</summary>
public class CdoSquaredProperties
{
    [EveryModel(casesEach: 2)]
    public void A_cdo_squared_on_one_whole_inner_tranche_is_that_tranche(AnyModel sample, bool seasoned)
    {
        // Both are priced on the same paths, so they differ only by rounding.
        const double SpreadRoundingBp = 1e-6;
        const double ValueRounding = 1e-9;
        var plain = sample.Deal.WithMethod(new MonteCarlo { Paths = 1000 });
        if (seasoned)
            plain = plain.WithPortfolio([.. plain.Portfolio.Names, new Obligor { Defaulted = true, Notional = 0.2 }]);

        static CdoSquared Wrap(Tranche tranche) => new(0, 1, [new InnerTranche(tranche.Attach, tranche.Detach)]);
        var squared = plain.WithProducts(sample.Tranches.Select(Wrap)).ThroughJson();

        var plainPrices = plain.Prices();
        var squaredPrices = squared.Prices();

        foreach (var (i, expected) in plainPrices.Index())
        {
            Near.Equal(expected.ParSpreadBp, squaredPrices[i].ParSpreadBp, SpreadRoundingBp);
            Near.Equal(expected.Value, squaredPrices[i].Value, ValueRounding);
        }
    }

    [Fact]
    public void A_cdo_squared_on_overlapping_pools_equals_enumeration()
    {
        // Chance exceeds this once in 2,000 seeds.
        const double StandardErrors = 3.5;
        var inner = new Tranche(0.1, 0.4);
        var outer = new Tranche(0.2, 0.7);
        ValueArray<InnerTranche> collateral =
        [
            new(inner.Attach, inner.Detach) { Names = ["n8", "n9", "n10"], Notional = 1 },
            new(inner.Attach, inner.Detach) { Names = ["n9", "n10", "n11", "n12"], Notional = 3 },
        ];
        var deal = TwelveNames
            .Deal.WithPortfolio(TwelveNames.Deal.Portfolio.Names.Skip(7))
            .WithProducts(new CdoSquared(outer.Attach, outer.Detach, collateral))
            .WithMethod(new MonteCarlo());

        // The same two pools as sets of names, in which n8 is the lowest bit.
        const int FirstPool = 0b00111;
        const int SecondPool = 0b11110;
        var names = Oracle.Names(deal);

        double InnerLoss(int defaults, int pool)
        {
            var loss = Oracle.ShareOfPool(names, defaults & pool, Oracle.LossOnDefault);
            var notional = Oracle.ShareOfPool(names, pool, name => name.Notional);
            return Oracle.TrancheLoss(inner, loss / notional);
        }

        double OuterLoss(int defaults)
        {
            var collateralLoss = (0.25 * InnerLoss(defaults, FirstPool)) + (0.75 * InnerLoss(defaults, SecondPool));
            return Oracle.TrancheLoss(outer, collateralLoss);
        }

        double ExpectedLoss(double years) => Oracle.Expect(Oracle.EnumerateGaussianDefaults(deal, years), OuterLoss);

        var price = deal.Prices()[0];

        Near.Equal(Oracle.ParSpreadBp(deal, ExpectedLoss), price.ParSpreadBp, StandardErrors * price.ErrorBp);
    }
}
