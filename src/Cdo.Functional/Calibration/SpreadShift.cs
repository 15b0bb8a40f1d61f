using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Moves the par spreads of a credit, however it was given.</summary>
internal static class SpreadShift
{
    /// <summary>A name that survives its first period with less than this probability defaults at once.</summary>
    private const double LeastSurvival = 1e-9;

    /// <summary>
    /// Enough hazard for a basis point of spread at any recovery up to two thirds: the first bracket.
    /// </summary>
    private const double GuessPerBp = 3e-4;

    /// <summary>The credit with its quoted spreads moved, or null if it is not quoted by spreads.</summary>
    public static Credit? ShiftQuotes(Credit? credit, double bp) =>
        credit switch
        {
            ParSpread quote => new ParSpread(quote.SpreadBp + bp),
            SpreadCurve curve => new SpreadCurve([
                .. curve.Spreads.Select(point => point with { SpreadBp = point.SpreadBp + bp }),
            ]),
            _ => null,
        };

    /// <summary>Any other credit, through the par spreads of its curve.</summary>
    /// <param name="credit">The credit as it was given.</param>
    /// <param name="bootstrapped">The name, with that credit's curve.</param>
    /// <param name="bp">The move.</param>
    /// <param name="pricer">The deal's CDS market.</param>
    /// <param name="meter">Counts the work.</param>
    public static Fin<Credit> ShiftThroughCurve(
        Credit credit,
        Obligor bootstrapped,
        double bp,
        CdsPricer pricer,
        WorkMeter meter
    )
    {
        var curve = (CreditCurve)bootstrapped.Credit!;

        Legs LegsOn(CreditCurve trial, Tenor? tenor) =>
            CreditCurves.IndexLegsAt(tenor, new Portfolio([bootstrapped with { Credit = trial }]), pricer, meter);

        Fin<double> ShiftedSpreadBp(Tenor? tenor) =>
            LegsOn(curve, tenor).RequireParSpread("").Map(legs => legs.ParSpreadBp + bp);

        Fin<SpreadPoint> ShiftedPoint(UpfrontPoint point) =>
            ShiftedSpreadBp(Tenor.ParseValid(point.Tenor)).Map(spreadBp => new SpreadPoint(point.Tenor, spreadBp));

        if (credit is UpfrontCurve quotes)
            return quotes.Upfronts.Traverse(ShiftedPoint).Map<Credit>(points => new SpreadCurve([.. points]));

        // A name that can lose nothing, or defaults at once, has a spread that no hazard moves.
        var hazard = curve.Resolve();
        var losesNothing = bootstrapped.Recovery.Resolve().Mean == 1;
        if (losesNothing || hazard.Factor(pricer.Timeline.Periods[0].End) < LeastSurvival)
            return credit;

        // The curve moves in parallel. The unknown is its lowest rate, which may not fall below zero.
        var lowest = hazard.LowestRate(double.MaxValue);
        CreditCurve WithLowest(double rate) => CreditCurve.RaiseHazard(hazard, rate - lowest);

        return from spreadBp in ShiftedSpreadBp(tenor: null)
            from solved in HazardSolver.Solve(
                rate => LegsOn(WithLowest(rate), tenor: null).ValueToBuyer(spreadBp, upfront: 0),
                guess: lowest + (GuessPerBp * Math.Abs(bp)),
                Limits.Hazard.High,
                new CdsTerms("", null, spreadBp, 0)
            )
            select (Credit)WithLowest(solved);
    }
}
