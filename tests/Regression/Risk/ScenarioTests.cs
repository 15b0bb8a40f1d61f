namespace Cdo.Regression;

/// <summary>A scenario is a function from a deal to a deal.</summary>
public class ScenarioTests
{
    /// <summary>125 names at 100 bp and a recovery of 40%, with correlation 0.3 and a rate of 3%.</summary>
    private static readonly Deal Quoted = Example.Index with
    {
        Portfolio = Portfolio.Homogeneous(125, new ParSpread(100)),
    };

    [Fact]
    public void Scenarios_compose()
    {
        var stressed = Quoted
            .ShiftSpreads(bp: 50)
            .Bind(deal => deal.ShiftRecovery(by: -0.125))
            .Bind(deal => deal.DefaultName(row: 0, recovery: 0.1))
            .Bind(deal => deal.ShiftCorrelation(by: 0.25))
            .Bind(deal => deal.ShiftRates(bp: -300))
            .Ok();

        var survivors = new Obligor
        {
            Count = 124,
            Credit = new ParSpread(150),
            Recovery = 0.275,
        };
        var defaulted = survivors with { Count = 1, Defaulted = true, Recovery = 0.1 };
        var expected = Quoted with
        {
            Portfolio = new([survivors, defaulted]),
            Model = new Gaussian(0.55),
            Discount = DiscountCurve.Flat(0),
        };
        Assert.Equal(expected, stressed);
    }

    [Fact]
    public void A_scenario_refuses_to_leave_a_range()
    {
        var correlationAboveOne = Quoted.ShiftCorrelation(by: 0.8).SingleFault();
        var noSuchRow = Quoted.DefaultName(row: 1).SingleFault();
        var spreadBelowZero = Example.Index.ShiftSpreads(bp: -500).SingleFault();

        Assert.Equal("model.correlation", correlationAboveOne.Path);
        Assert.Equal("rows[0]", noSuchRow.Path);
        Assert.Contains("negative hazard", spreadBelowZero.Message);
    }
}
