using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>An index rarely trades at the spread of its names. This moves their curves until it does.</summary>
internal static class IndexBasis
{
    /// <summary>The factor is near 1, so this guess brackets it at the first try.</summary>
    private const double FirstFactor = 1.5;

    private const double LargestFactor = 1e6;

    /// <summary>
    /// A real basis is a few percent. One above this share more often means that the quote is another pool's.
    /// </summary>
    private const double LargeBasis = 0.2;

    /// <summary>Scales all hazards, stretch by stretch, until the portfolio reprices each index quote.</summary>
    public static Fin<Portfolio> AdjustCurves(Portfolio curves, IndexQuote index, CdsPricer pricer, WorkMeter meter)
    {
        var quotes = index.Quote.QuotedTerms();
        var maturities = Array.ConvertAll(quotes, quote => pricer.ContractFor(quote.Tenor).Maturity);
        List<double> factors = [];

        double BuyersValue(CdsTerms traded, double factor)
        {
            double[] trialFactors = [.. factors, factor];
            var scale = new RateCurve(maturities.AsSpan(0, trialFactors.Length), trialFactors);
            var legs = CreditCurves.IndexLegsAt(traded.Tenor, ScaleHazards(curves, scale, meter), pricer, meter);
            return legs.ValueToBuyer(traded.RunningBp, traded.Upfront);
        }

        foreach (var quote in quotes)
        {
            var solved =
                from traded in TermsAsTraded(quote, index, pricer, meter)
                from root in HazardSolver.Solve(trial => BuyersValue(traded, trial), FirstFactor, LargestFactor, quote)
                select root;
            if (
                solved
                    .MapFaults(fault => fault with { Path = $"index.{fault.Path}" })
                    .Failed(out var factor, out var error)
            )
                return error;

            factors.Add(factor);
        }

        return ScaleHazards(curves, new RateCurve(maturities, [.. factors]), meter);
    }

    /// <summary>A warning if the adjustment moved the names' spread implausibly far.</summary>
    public static Warning[] WarnIfLarge(Portfolio unadjusted, Portfolio adjusted, CdsPricer pricer, WorkMeter meter)
    {
        var before = CreditCurves.IndexLegsAt(tenor: null, unadjusted, pricer, meter);
        var after = CreditCurves.IndexLegsAt(tenor: null, adjusted, pricer, meter);
        var comparable = before.HasParSpread && after.HasParSpread;
        if (!comparable || Math.Abs(after.ParSpreadBp - before.ParSpreadBp) <= LargeBasis * before.ParSpreadBp)
            return [];

        var message =
            $"the names give {Text.Rounded(before.ParSpreadBp)} bp, "
            + $"and were adjusted to {Text.Rounded(after.ParSpreadBp)} bp; "
            + "leave index out if it is not this portfolio's own quote";
        return [new Warning(WarningCode.LargeBasis, "index", message)];
    }

    /// <summary>
    /// An index with a fixed coupon trades at the upfront that its quoted spread gives on a flat curve.
    /// </summary>
    private static Fin<CdsTerms> TermsAsTraded(CdsTerms quote, IndexQuote index, CdsPricer pricer, WorkMeter meter)
    {
        if (index.RunningBp is not { } couponBp || index.Quote is UpfrontCurve)
            return quote;

        return from flat in FlatQuote.Solve(quote, index.Recovery, pricer, meter)
            select quote with
            {
                RunningBp = couponBp,
                Upfront = flat.Legs.FairUpfront(couponBp),
            };
    }

    /// <summary>Every surviving name's hazard, times a factor that is flat between the index's maturities.</summary>
    private static Portfolio ScaleHazards(Portfolio curves, RateCurve scale, WorkMeter meter)
    {
        Obligor ScaleName(Obligor name)
        {
            if (name.Credit is not CreditCurve curve)
                return name;

            var hazard = curve.Resolve();
            meter.Spend(WorkCost.ScaleHazardCurve(hazard.Knots.Length + scale.Knots.Length + 1));
            double ScaledRate(double years) => Math.Min(Limits.Hazard.High, hazard.RateAt(years) * scale.RateAt(years));
            return name with { Credit = CreditCurve.FromKnots([.. hazard.Knots, .. scale.Knots], ScaledRate) };
        }

        return curves with
        {
            Names = [.. curves.Names.Select(ScaleName)],
        };
    }
}
