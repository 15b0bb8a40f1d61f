namespace Cdo.Regression;

/// <summary>A bespoke's strikes are mapped from an index, so they move with its names unless they are fixed.</summary>
public class BespokeRiskTests
{
    private static readonly Obligor[] LiveNames =
    [
        new() { Count = 40, Credit = new ParSpread(90) },
        new()
        {
            Count = 20,
            Notional = 2,
            Credit = new ParSpread(200),
        },
    ];

    [Theory]
    [InlineData(StrikeMapping.AtTheMoney, false)]
    [InlineData(StrikeMapping.LossProportion, false)]
    [InlineData(StrikeMapping.LossProportion, true)]
    public void A_bespokes_deltas_follow_its_mapped_strikes_unless_those_are_fixed(StrikeMapping mapping, bool seasoned)
    {
        var mapped = CreateBespoke(mapping, seasoned);

        var fixedStrikes = mapped.FixStrikes().Ok();

        Assert.Equal(mapped.Prices(), fixedStrikes.Prices());
        AssertDeltasMatchRepricing(mapped);
        AssertDeltasMatchRepricing(fixedStrikes);

        // The two must differ, or the checks above could not tell moving strikes from fixed ones.
        Assert.InRange(FirstIndexDelta(mapped) / FirstIndexDelta(fixedStrikes), 1.05, 2);

        // A scenario that shifts no name leaves the mapping in place.
        Assert.Equal(mapped, mapped.ShiftSpreads(10, rows: []).Ok());
    }

    [Fact]
    public void The_last_name_of_a_bespoke_leaves_no_pool_to_map_to()
    {
        var curve = new BaseCorrelation([new(0.03, 0.2)])
        {
            Mapping = StrikeMapping.AtTheMoney,
            IndexPortfolio = Example.Index.Portfolio,
        };
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(1, CreditCurve.Flat(0.02)),
            Model = curve,
            Products = [new Tranche(0, 1)],
        };

        var risk = deal.Risk(new RiskSettings { Measures = [Measure.JumpToDefault] }).Ok().Results[0];

        // The default pays the name's loss of 0.6, and ends the trade.
        Near.Equal(0.6 - risk.Value, risk.JumpsToDefault[0], 1e-9);
    }

    /// <summary>Two tranches and a CDS, priced finely enough for differences. A seasoned pool has a default.</summary>
    private static Deal CreateBespoke(StrikeMapping mapping, bool seasoned)
    {
        Obligor[] pastDefaults = seasoned ? [new() { Defaulted = true }] : [];
        return Example.Index with
        {
            Portfolio = new([.. LiveNames, .. pastDefaults]),
            Model = new BaseCorrelation([new(0.03, 0.2), new(0.07, 0.35), new(0.15, 0.5)])
            {
                Mapping = mapping,
                IndexPortfolio = Example.Index.Portfolio,
            },
            Accuracy = new() { ToleranceBp = 1e-5, RelativeTolerance = 0 },
            Products =
            [
                new Tranche(0.04, 0.08) { RunningBp = 300 },
                new Tranche(0.1, 0.3) { RunningBp = 100, Schedule = PaymentSchedule.Regular(3) },
                new Cds(),
            ],
        };
    }

    private static void AssertDeltasMatchRepricing(Deal deal)
    {
        var report = deal.Risk(new RiskSettings { Measures = [Measure.Cs01, Measure.JumpToDefault] }).Ok();
        for (var row = 0; row < LiveNames.Length; row++)
        {
            AssertCs01MatchesCentralDifference(deal, report, row);
            AssertJumpMatchesDefault(deal, report, row);
        }
    }

    private static void AssertCs01MatchesCentralDifference(Deal deal, RiskReport report, int row)
    {
        const double StepBp = 0.02;
        var wider = deal.ShiftSpreads(StepBp, [row]).Ok().Prices();
        var tighter = deal.ShiftSpreads(-StepBp, [row]).Ok().Prices();

        for (var i = 0; i < deal.Products.Count; i++)
        {
            // The shift moves every name of the row, and a CS01 is for one of them.
            var slope = (wider[i].Value - tighter[i].Value) / (2 * StepBp);
            Near.Relative(slope, LiveNames[row].Count * report.Results[i].Cs01[row], 2e-4);
        }
    }

    /// <summary>One default reaches neither tranche, so nothing is paid, and the jump is the change in value.</summary>
    private static void AssertJumpMatchesDefault(Deal deal, RiskReport report, int row)
    {
        const int Tranches = 2;
        var before = deal.Prices();
        var after = deal.DefaultName(row).Ok().Prices();

        for (var i = 0; i < Tranches; i++)
            Near.Relative(after[i].Value - before[i].Value, report.Results[i].JumpsToDefault[row], 1e-6);
    }

    private static double FirstIndexDelta(Deal deal) => deal.Risk().Ok().Results[0].IndexDelta.Value;
}
