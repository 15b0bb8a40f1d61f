namespace Cdo.Regression;

public class RiskTests
{
    /// <summary>One name, no discounting and one period: the value is 0.6 (1 - e^-h) - c (1 + e^-h) / 2.</summary>
    private static readonly Deal OneName = new()
    {
        Portfolio = Portfolio.Homogeneous(1, CreditCurve.Flat(0.05)),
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

    [Fact]
    public void One_name_has_its_closed_forms_as_a_cds_a_tranche_and_a_basket()
    {
        static double Value(double years) =>
            (0.6 * (1 - Math.Exp(-0.05 * years))) - (0.01 * years * (1 + Math.Exp(-0.05 * years)));
        var survival = Math.Exp(-0.05);
        Assert.All(OneName.Risk(RiskSettings.All with { Confidence = 0.9 }).Ok().Results, risk =>
        {
            Near.Equal(0.61 * survival, risk.HazardDeltas[0], 1e-9);
            Near.Equal(0.6 - Value(1), risk.JumpsToDefault[0], 1e-12);
            Near.Equal(survival - 1, risk.RecoveryDelta.Value, 1e-10);
            Near.Equal(1e-4 * ((-0.5 * 0.59 * (1 - survival)) + (0.02 * survival)), risk.Rate01.Value, 1e-13);
            Near.Equal(Value(364.0 / 365) - Value(1) - (0.02 / 365), risk.Carry.Value, 1e-13);
            Near.Equal(0, risk.CorrelationDelta.Value, 1e-9);
            Near.Equal(0, risk.ValueAtRisk.Value, 0);
            Near.Equal(0.6 * (1 - survival) / 0.1, risk.ExpectedShortfall.Value, 1e-12);

            // At par spread s, the default probability is s / (0.6 + s / 2), and value is 0.61 times that.
            var spread = 0.6 * (1 - survival) / ((1 + survival) / 2);
            Near.Relative(1e-4 * 0.61 * 0.6 / Math.Pow(0.6 + (spread / 2), 2), risk.Cs01[0], 1e-9);
            Near.Relative(-1e-8 * 0.61 * 0.6 / Math.Pow(0.6 + (spread / 2), 3), risk.IndexGamma.Value, 1e-4);
        });
    }

    [Theory]
    [InlineData(0, 0.001)]
    [InlineData(1, -0.001)]
    public void At_either_end_of_correlation_the_delta_is_one_sided(double correlation, double step)
    {
        var deal = Example.Index with
        {
            Portfolio = new([
                .. Enumerable.Range(1, 5).Select(i => new Obligor { Credit = CreditCurve.Flat(0.01 * i * i) }),
            ]),
            Model = new Gaussian(correlation),
        };
        var (risk, prices, moved) = (
            deal.Risk(RiskSettings.All).Ok().Results,
            deal.Prices(),
            deal.ShiftCorrelation(step).Ok().Prices()
        );
        Assert.All(risk.Index(), each =>
            Near.Equal(
                (moved[each.Index].Value - prices[each.Index].Value) / step,
                each.Item.CorrelationDelta.Value,
                2e-3
            )
        );

        var bumped = deal.WithNames((name, i) => i == 2 ? name with { Credit = CreditCurve.Flat(0.09 + 1e-6) } : name)
            .Prices();
        Assert.All(risk.Index(), each =>
            Near.Equal((bumped[each.Index].Value - prices[each.Index].Value) / 1e-6, each.Item.HazardDeltas[2], 1e-4)
        );
    }

    [Fact]
    public void Sector_correlations_have_deltas_that_add_to_the_flat_one()
    {
        var name = Example.Index.Portfolio.Names[0] with { Count = 10 };
        var deal = Example.Index with
        {
            Portfolio = new([name with { Sector = "a" }, name with { Sector = "b" }]),
            Model = new SectorCopula(0.3, 0.3),
            Schedule = PaymentSchedule.Regular(3, 1),
        };
        var (parts, flat) = (
            deal.Risk(new() { Measures = [Measure.Parameters] }).Ok().Results,
            (deal with { Model = new Gaussian(0.3) }).Risk().Ok().Results
        );
        Assert.Equal(["intraSector", "interSector"], parts[0].ParameterDeltas.Select(delta => delta.Parameter));
        Assert.All(flat.Index(), each =>
            Near.Equal(
                each.Item.CorrelationDelta.Value,
                parts[each.Index].ParameterDeltas.Sum(delta => delta.Delta),
                1e-4
            )
        );
    }

    [Fact]
    public void An_unequal_basket_has_the_tail_of_its_payouts()
    {
        // Of two independent names, each is first in proportion to its hazard.
        var deal = OneName with
        {
            Portfolio = new([
                new() { Credit = CreditCurve.Flat(0.09), Recovery = 0.7 },
                new() { Credit = CreditCurve.Flat(0.03), Recovery = 0.1 },
            ]),
            Model = new Gaussian(0),
            Products = [new NthToDefault(1)],
        };
        var (risk, ended) = (deal.Risk().Ok().Results[0], 1 - Math.Exp(-0.12));
        Near.Equal(0.3, risk.ValueAtRisk.Value, 1e-12);
        Near.Equal(0.3 + (0.6 * ended / 4 / 0.05), risk.ExpectedShortfall.Value, 1e-6);
        Near.Equal(ended, risk.ProbabilityOfWipeOut.Value, 1e-7);
    }

    [Fact]
    public void Losses_smaller_than_a_lattice_unit_still_count_as_losses()
    {
        var deal = Example.Index with { Model = new Gaussian(0), Products = [new Tranche(0, 0.03)] };
        var small = Enumerable
            .Range(2, 10)
            .Select(i => new Obligor { Notional = Math.Sqrt(i), Credit = CreditCurve.Flat(0.02) });
        var lumpy = deal with
        {
            Portfolio = new([
                new() { Notional = 1e7, Credit = CreditCurve.Flat(0.001) },
                .. small,
                new() { Recovery = 1, Credit = CreditCurve.Flat(1) },
            ]),
        };
        var random = deal with
        {
            Portfolio = new([
                new()
                {
                    Count = 25,
                    Credit = CreditCurve.Flat(0.01),
                    Recovery = new BetaRecovery(0.6, 0.35),
                },
            ]),
        };
        Near.Equal(1 - Math.Exp(-1.005), lumpy.Risk().Ok().Pool.ProbabilityOfLoss.Value, 1e-9);
        Near.Equal(1 - Math.Exp(-1.25), random.Risk().Ok().Results[0].ProbabilityOfLoss.Value, 1e-9);
    }

    [Fact]
    public void Contributions_hold_when_losses_share_no_unit()
    {
        // The tail is both defaults, the larger name alone, and enough of the smaller alone to make 5%.
        var (p, sizes) = (1 - Math.Exp(-0.04), new[] { 1_000_003.0, 1_010_001 });
        var deal = Example.Index with
        {
            Model = new Gaussian(0),
            Portfolio = new([
                .. sizes.Select(size => new Obligor { Notional = size, Credit = CreditCurve.Flat(0.008) }),
            ]),
        };
        var parts = deal.Risk(new() { Measures = [Measure.Contributions] }).Ok().Pool.ShortfallContributions;
        Near.Relative(0.6 * sizes[0] / sizes.Sum() * ((p * p) + 0.05 - p) / 0.05, parts[0], 1e-3);
        Near.Relative(0.6 * sizes[1] / sizes.Sum() * p / 0.05, parts[1], 1e-3);
    }

    [Theory]
    [InlineData(StrikeMapping.AtTheMoney, false)]
    [InlineData(StrikeMapping.LossProportion, false)]
    [InlineData(StrikeMapping.LossProportion, true)]
    public void A_bespokes_deltas_follow_its_mapped_strikes_unless_those_are_fixed(StrikeMapping mapping, bool seasoned)
    {
        Obligor[] names =
        [
            new() { Count = 40, Credit = new ParSpread(90) },
            new()
            {
                Count = 20,
                Notional = 2,
                Credit = new ParSpread(200),
            },
            new() { Defaulted = true },
        ];
        var mapped = Example.Index with
        {
            Portfolio = new([.. names.Take(seasoned ? 3 : 2)]),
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
        var fixedStrikes = mapped.FixStrikes().Ok();
        Assert.Equal(mapped.Prices(), fixedStrikes.Prices());
        foreach (var deal in new[] { mapped, fixedStrikes })
        {
            var (risks, today) = (
                deal.Risk(new() { Measures = [Measure.Cs01, Measure.JumpToDefault] }).Ok().Results,
                deal.Prices()
            );
            for (var row = 0; row < 2; row++)
            {
                var (up, down, after) = (
                    deal.ShiftSpreads(0.02, [row]).Ok().Prices(),
                    deal.ShiftSpreads(-0.02, [row]).Ok().Prices(),
                    deal.DefaultName(row).Ok().Prices()
                );
                Assert.All([0, 1, 2], s =>
                    Near.Relative((up[s].Value - down[s].Value) / 0.04, names[row].Count * risks[s].Cs01[row], 2e-4)
                );

                // One default does not reach these strikes, so nothing is paid.
                Assert.All([0, 1], s =>
                    Near.Relative(after[s].Value - today[s].Value, risks[s].JumpsToDefault[row], 1e-6)
                );
            }
        }

        Assert.InRange(
            mapped.Risk().Ok().Results[0].IndexDelta.Value / fixedStrikes.Risk().Ok().Results[0].IndexDelta.Value,
            1.05,
            2
        );
        Assert.Equal(mapped, mapped.ShiftSpreads(10, []).Ok());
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
        var risk = deal.Risk(new() { Measures = [Measure.JumpToDefault] }).Ok().Results[0];
        Near.Equal(0.6 - risk.Value, risk.JumpsToDefault[0], 1e-9);
    }

    [Fact]
    public void Scenarios_compose_and_refuse_to_leave_a_range()
    {
        var deal = Example.Index with { Portfolio = Portfolio.Homogeneous(125, new ParSpread(100)) };
        var stressed = deal.ShiftSpreads(50)
            .Bind(d => d.ShiftRecovery(-0.125))
            .Bind(d => d.DefaultName(0, 0.1))
            .Bind(d => d.ShiftCorrelation(0.25))
            .Bind(d => d.ShiftRates(-300))
            .Ok();
        var survivor = new Obligor
        {
            Count = 124,
            Credit = new ParSpread(150),
            Recovery = 0.275,
        };
        Assert.Equal(
            deal with
            {
                Portfolio = new([survivor, survivor with { Count = 1, Defaulted = true, Recovery = 0.1 }]),
                Model = new Gaussian(0.55),
                Discount = DiscountCurve.Flat(0),
            },
            stressed
        );
        Assert.Equal("model.correlation", Assert.Single(deal.ShiftCorrelation(0.8).Refused()).Path);
        Assert.Equal("rows[0]", Assert.Single(deal.DefaultName(1).Refused()).Path);
        Assert.Contains(
            "negative hazard",
            Assert.Single(Example.Index.ShiftSpreads(-500).Refused()).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void What_base_correlation_cannot_measure_is_left_out_with_a_warning()
    {
        var report = (Example.Index with { Model = new BaseCorrelation([new(0.03, 0.3)]) }).Risk().Ok();
        Assert.Equal(
            (null, WarningCode.NotMeasured),
            (report.Results[0].ValueAtRisk, Assert.Single(report.Warnings).Code)
        );
        Near.Relative(Example.Index.Risk().Ok().Results[0].HazardDeltas[0], report.Results[0].HazardDeltas[0], 1e-6);
    }

    [Fact]
    public void The_tool_puts_the_largest_names_first_and_all_of_them_in_csv()
    {
        var deal = Example.Index with
        {
            Portfolio = new([
                .. Enumerable
                    .Range(1, 12)
                    .Select(i => new Obligor
                    {
                        Id = $"name{i}",
                        Notional = i,
                        Credit = new ParSpread(100),
                    }),
            ]),
            Products = [new Cds()],
        };
        var table = CdoTool.RunOn(deal, "risk", "-").Output;
        Assert.Matches(@"(?s)name12 .*name11 .*name3 ", table);
        Assert.DoesNotContain("name2 ", table, StringComparison.Ordinal);

        var csv = CdoTool
            .RunOn(
                deal,
                "risk",
                "-",
                "--format",
                "csv",
                "--measures",
                "cs01,cs01ByTenor,contributions",
                "--pair",
                "name1,3"
            )
            .Output;
        Assert.Contains(
            $"\nCDS,cs01,0,name1,,{deal.Risk().Ok().Results[0].Cs01[0].ToString(null, null)}\n",
            csv,
            StringComparison.Ordinal
        );
        Assert.Matches(
            "(?s)CDS,cs01ByTenor,11,name12,maturity,.*pairCorrelationDelta.*pool,shortfallContributions,11",
            csv
        );
        Assert.DoesNotContain("hazardDeltas", csv, StringComparison.Ordinal);
        Assert.All((string[])["--measures vega", "--pair 0,0", "--pair 0,nobody", "--confidence 95"], flags =>
            Assert.Equal(2, CdoTool.RunOn(deal, ["risk", "-", .. flags.Split(' ')]).ExitCode)
        );
    }
}
