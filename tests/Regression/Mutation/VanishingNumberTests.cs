namespace Cdo.Regression;

/// <summary>Minus zero, and the smallest number above zero, give what zero gives.</summary>
public class VanishingNumberTests
{
    /// <summary>It passes every range check that zero does, and dividing by it gives the other infinity.</summary>
    [Fact]
    public void Minus_zero_is_zero_in_every_field()
    {
        var withZero = SeedDeals.ReplaceEachNumber("0.0");
        var withMinusZero = SeedDeals.ReplaceEachNumber("-0.0");

        Assert.All(Enumerable.Zip(withZero, withMinusZero), pair =>
            Assert.True(PriceOrFaultPath(pair.First) == PriceOrFaultPath(pair.Second), pair.Second)
        );
    }

    [Fact]
    public void An_unequal_basket_of_riskless_names_costs_nothing()
    {
        var riskless = new Obligor { Credit = CreditCurve.Flat(-0.0) };
        var deal = Example.Index with
        {
            Portfolio = new([riskless, riskless with { Notional = 2 }]),
            Products = [new NthToDefault(1)],
        };

        var price = deal.Price(MutantCalls.Bounded).Ok().Swaps[0];

        Near.Equal(0, price.ParSpreadBp, 1e-9);
    }

    [Fact]
    public void A_vanishing_loading_is_none() => Assert.Equal(LossWithLoading(0), LossWithLoading(double.Epsilon));

    private static string PriceOrFaultPath(string json) =>
        DealJson
            .Parse(json)
            .Bind(deal => deal.Price(MutantCalls.Bounded))
            .Bind(DealJson.Write)
            .IfFail(error => error.Faults()[0].Path);

    private static LossReport LossWithLoading(double loading)
    {
        var usual = new Obligor { Count = 3, Credit = CreditCurve.Flat(0.03) };
        var loaded = new Obligor
        {
            Count = 3,
            Credit = CreditCurve.Flat(0.01),
            Loading = loading,
        };
        var deal = Example.Index with { Model = new DoubleT(0.3, 4, 5), Portfolio = new([usual, loaded]) };
        return deal.Loss().Ok();
    }
}
