using Cdo.Functional.Numerics;

namespace Cdo.Functional.Market;

/// <summary>Finds the flat forward rates at which each instrument of a <see cref="ParCurve"/> is worth par.</summary>
internal static class ParCurveBootstrap
{
    /// <summary>Close to the spacing of doubles across the range of rates, so that quotes reprice in full.</summary>
    private const double ZeroRateTolerance = 1e-15;

    /// <summary>Solves for the zero rate to each maturity in turn, shortest first.</summary>
    public static Fin<RateCurve> FitForwards(
        IEnumerable<ParInstrument> instruments,
        DateOnly spot,
        Dating dating,
        WorkMeter meter
    )
    {
        var calendar = dating.Conventions.Calendar;
        var shortestFirst = instruments
            .Select(instrument => (Instrument: instrument, Dates: instrument.ListDates(spot, calendar)))
            .OrderBy(dated => dated.Dates[^1]);

        List<(double Years, double Integral)> solved = [];
        foreach (var (instrument, dates) in shortestFirst)
        {
            var maturity = dating.YearsTo(dates[^1]);
            double ShortfallAt(double zeroRate)
            {
                meter.Spend(WorkCost.ParCurveTrial(dates.Length, solved.Count));
                var trialCurve = RateCurve.ThroughIntegrals([.. solved, (maturity, maturity * zeroRate)]);
                return ShortfallFromPar(instrument, dates, trialCurve, dating);
            }

            var rates = Limits.Rate;
            var isBracketed = ShortfallAt(rates.Low) < 0 && ShortfallAt(rates.High) > 0;
            if (!isBracketed)
                return NoFactorFits(instrument);

            var parZeroRate = Roots.FindBetween(ShortfallAt, rates.Low, rates.High, ZeroRateTolerance);
            solved.Add((maturity, maturity * parZeroRate));
        }

        return RateCurve.ThroughIntegrals(solved);
    }

    /// <summary>
    /// D(spot) - rate x sum of accrual[k] D(date[k]) - D(maturity), where D is the discount factor. It is zero at par,
    /// where the fixed coupons and the principal together are worth the principal at the start.
    /// </summary>
    private static double ShortfallFromPar(ParInstrument instrument, DateOnly[] dates, RateCurve curve, Dating dating)
    {
        double DiscountTo(DateOnly date) => curve.Factor(dating.YearsTo(date));

        var annuity = 0.0;
        for (var k = 1; k < dates.Length; k++)
        {
            var accrual = instrument.DayCount.YearsBetween(dates[k - 1], dates[k]);
            annuity += accrual * DiscountTo(dates[k]);
        }

        return DiscountTo(dates[0]) - (instrument.Quote.Rate * annuity) - DiscountTo(dates[^1]);
    }

    private static Fault NoFactorFits(ParInstrument instrument) =>
        new(
            FaultKind.NoAnswer,
            $"{instrument.Path}.rate",
            $"{Text.Show(instrument.Quote.Rate)} at {instrument.Quote.Tenor}",
            "a rate that some discount factor gives, after the shorter quotes"
        );
}
