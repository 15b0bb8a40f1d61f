namespace Cdo.Regression;

/// <summary>Deltas at the edges of the models, against repricing or another model that must agree.</summary>
public class DeltaTests
{
    [Theory]
    [InlineData(0, 0.001)]
    [InlineData(1, -0.001)]
    public void At_either_end_of_correlation_deltas_match_one_sided_differences(double correlation, double step)
    {
        const int BumpedRow = 2;
        const double HazardStep = 1e-6;
        var names = Enumerable.Range(1, 5).Select(i => new Obligor { Credit = CreditCurve.Flat(0.01 * i * i) });
        var deal = Example.Index with { Portfolio = new([.. names]), Model = new Gaussian(correlation) };
        var prices = deal.Prices();
        var afterCorrelation = deal.ShiftCorrelation(step).Ok().Prices();
        var afterHazard = ShiftHazard(deal, BumpedRow, HazardStep).Prices();

        var risks = deal.Risk(RiskSettings.All).Ok().Results;

        for (var i = 0; i < deal.Products.Count; i++)
        {
            var correlationSlope = (afterCorrelation[i].Value - prices[i].Value) / step;
            Near.Equal(correlationSlope, risks[i].CorrelationDelta.Value, 2e-3);

            var hazardSlope = (afterHazard[i].Value - prices[i].Value) / HazardStep;
            Near.Equal(hazardSlope, risks[i].HazardDeltas[BumpedRow], 1e-4);
        }
    }

    /// <summary>With its two correlations equal, the sector copula is the flat Gaussian.</summary>
    [Fact]
    public void Sector_correlations_have_deltas_that_add_to_the_flat_one()
    {
        var tenNames = Example.Index.Portfolio.Names[0] with { Count = 10 };
        var bySector = Example.Index with
        {
            Portfolio = new([tenNames with { Sector = "a" }, tenNames with { Sector = "b" }]),
            Model = new SectorCopula(0.3, 0.3),
            Schedule = PaymentSchedule.Regular(3, 1),
        };
        var flat = bySector with { Model = new Gaussian(0.3) };

        var sectorRisks = bySector.Risk(new RiskSettings { Measures = [Measure.Parameters] }).Ok().Results;
        var flatRisks = flat.Risk().Ok().Results;

        Assert.Equal(["intraSector", "interSector"], sectorRisks[0].ParameterDeltas.Select(delta => delta.Parameter));
        for (var i = 0; i < flat.Products.Count; i++)
        {
            var sumOfDeltas = sectorRisks[i].ParameterDeltas.Sum(delta => delta.Delta);
            Near.Equal(flatRisks[i].CorrelationDelta.Value, sumOfDeltas, 1e-4);
        }
    }

    [Fact]
    public void What_base_correlation_cannot_measure_is_left_out_with_a_warning()
    {
        var flatCurve = Example.Index with { Model = new BaseCorrelation([new(0.03, 0.3)]) };
        var gaussianEquity = Example.Index.Risk().Ok().Results[0];

        var report = flatCurve.Risk().Ok();

        // It gives no loss distribution, and so no tail. Its deltas are those of the Gaussian at that correlation.
        var equity = report.Results[0];
        Assert.Null(equity.ValueAtRisk);
        Assert.Equal(WarningCode.NotMeasured, Assert.Single(report.Warnings).Code);
        Near.Relative(gaussianEquity.HazardDeltas[0], equity.HazardDeltas[0], 1e-6);
    }

    private static Deal ShiftHazard(Deal deal, int row, double step) =>
        deal.WithNames((name, i) => i == row ? name with { Credit = CreditCurve.Flat(name.Hazard() + step) } : name);
}
