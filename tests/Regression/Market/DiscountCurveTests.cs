using static Cdo.Regression.IsoDate;

namespace Cdo.Regression;

/// <summary>Discount factors from flat rates, zero rates, swaps and overnight swaps.</summary>
public class DiscountCurveTests
{
    [Fact]
    public void Negative_rates_give_factors_above_one()
    {
        var factor = DiscountCurve.Flat(-0.005).Factor(5).Ok();

        // exp(0.005 × 5).
        Near.Equal(1.025315, factor, 5e-7);
    }

    [Fact]
    public void A_zero_rate_by_tenor_compounds_over_actual_days()
    {
        var curve = new ZeroCurve([new TenorRate("2Y", -0.005)]);

        var factor = curve.Factor(Day("2023-04-14"), Day("2025-04-14")).Ok();

        // The two years hold a leap day.
        Near.Equal(Math.Exp(0.005 * 731 / 365), factor, 1e-15);
    }

    [Fact]
    public void Libor_quotes_of_21_May_2009_give_the_curve_behind_Markits_upfronts()
    {
        ValueArray<TenorRate> deposits =
        [
            new("1M", 0.003081),
            new("2M", 0.005525),
            new("3M", 0.007163),
            new("6M", 0.012413),
            new("9M", 0.014),
            new("12M", 0.015488),
        ];
        ValueArray<TenorRate> swaps =
        [
            new("2Y", 0.011907),
            new("3Y", 0.01699),
            new("4Y", 0.021198),
            new("5Y", 0.02444),
            new("6Y", 0.026937),
            new("7Y", 0.028967),
            new("8Y", 0.030504),
            new("9Y", 0.031719),
            new("10Y", 0.03279),
        ];
        var curve = new SwapRateCurve(swaps) { Deposits = deposits };

        // The pack's deal holds the reference curve, which has a factor for each quote.
        var markitDeal = ReferencePacks.All.Load("market/isda-cds.json").Cases[0].ReadDeal();
        var tradeDate = markitDeal.ValuationDate.Value;
        var referenceFactors = ((DiscountFactorCurve)markitDeal.Discount).DiscountFactors;

        Assert.All(referenceFactors.Take(deposits.Count + swaps.Count), reference =>
            Near.Equal(reference.Value, curve.Factor(tradeDate, reference.Date).Ok(), 1e-10)
        );
    }

    [Fact]
    public void Overnight_swaps_at_negative_rates_are_worth_par()
    {
        const double SixMonthRate = -0.006;
        const double TwoYearRate = -0.004;
        var curve = new OisRateCurve([new("2Y", TwoYearRate), new("6M", SixMonthRate)]);
        var tradeDate = Day("2021-04-14");
        var spotFactor = curve.Factor(tradeDate, Day("2021-04-16")).Ok();
        double FactorFromSpot(string date) => curve.Factor(tradeDate, Day(date)).Ok() / spotFactor;

        var sixMonths = FactorFromSpot("2021-10-18");
        var oneYear = FactorFromSpot("2022-04-18");
        var twoYears = FactorFromSpot("2023-04-17");

        // At par, rate × Σ accrual × factor + last factor = 1. The periods have 185 days, and 367 and 364, on ACT/360.
        Near.Equal(1 / (1 + (SixMonthRate * 185 / 360)), sixMonths, 1e-13);
        var annuity = ((367 * oneYear) + (364 * twoYears)) / 360;
        Near.Equal(1, (TwoYearRate * annuity) + twoYears, 1e-13);
    }

    [Fact]
    public void A_curve_that_cannot_be_built_is_an_error()
    {
        var pastFactor = DatedCds.Deal with { Discount = new DiscountFactorCurve([new(Day("2019-01-01"), 0.99)]) };
        var repeatedTenor = DatedCds.Deal with { Discount = new OisRateCurve([new("1Y", 0.01), new("12M", 0.02)]) };
        var impossibleRate = DatedCds.Deal with { Discount = new OisRateCurve([new("9Y", 0.01), new("10Y", 0.9)]) };
        var undated = Example.Index with { Discount = new OisRateCurve([new("1Y", 0.01)]) };

        Refusal.AssertFromLibrary(pastFactor, "discount.discountFactors[0].date", "after the valuationDate");
        Refusal.AssertFromLibrary(repeatedTenor, "discount.oisRates[1].tenor", "only once");
        Refusal.AssertFromLibrary(impossibleRate, "discount.oisRates[1].rate", "at 10Y");
        Refusal.AssertFromLibrary(undated, "discount", "valuationDate");
    }
}
