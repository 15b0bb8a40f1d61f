using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>The CDS contracts of one deal's dates and rates, kept for the length of one request, since most names quote the same tenors.</summary>
internal sealed class CdsMarket(Timeline timeline, RateCurve discount, LossTiming timing, WorkMeter meter)
{
    /// <summary>A value this small, as a share of notional, is rounding.</summary>
    private const double Rounding = 1e-14;

    private readonly Dictionary<string, CdsGrid[]> grids = [];

    public WorkMeter Meter => meter;

    public static CdsMarket Of(PricingContext pricer) =>
        new(pricer.Timeline, pricer.Discount, pricer.Conventions.LossTiming, pricer.Pool.Meter);

    public static Fin<T> Use<T>(
        Check check,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions,
        Func<CdsMarket, T> use
    ) =>
        PaymentSchedule
            .Checked(check, schedule)
            .Part("discount", discount)
            .Optional("conventions", conventions)
            .And(check => discount.Validate(check, schedule.Resolve().Dating))
            .Then(() =>
            {
                var timeline = schedule.Resolve();
                return use(
                    new CdsMarket(
                        timeline,
                        discount.Resolve(timeline.Dating, check.Meter).OrAbort(),
                        timeline.ConventionsOr(conventions).LossTiming,
                        check.Meter
                    )
                );
            });

    /// <summary>The root of an increasing function on [0, most], given as a value to the protection buyer. Null after recording a fault.</summary>
    public static double? Solve(Func<double, double> value, double guess, double most, CdsTerms terms, Check check)
    {
        var low = (X: 0.0, F: value(0));
        if (Math.Abs(low.F) <= Rounding)
            return 0;

        for (var x = Math.Clamp(guess, 1e-6, most); low.F < 0 && low.X < most; x = Math.Min(most, 3 * x))
        {
            var high = (X: x, F: value(x));
            if (high.F >= 0)
                return Roots.FindBetween(value, low, high, 1e-14 * x);
            low = high;
        }

        var quote =
            terms.Upfront == 0
                ? $"{Text.Show(terms.RunningBp)} bp"
                : $"an upfront of {Text.Show(terms.Upfront)} with {Text.Show(terms.RunningBp)} bp";
        check.Fail(
            FaultKind.NoAnswer,
            terms.Path,
            $"{quote}{(terms.Tenor is { } tenor ? $" at {tenor}" : "")}",
            low.F > 0
                ? "a higher quote: this one needs a negative hazard rate"
                : "a lower quote: no hazard rate reaches this one at this recovery"
        );
        return null;
    }

    public Timeline Timeline(Tenor? tenor) => tenor is { } given ? timeline.ForTenor(given) : timeline;

    public Legs Index(Portfolio curves, Tenor? tenor) =>
        IndexLegs.Compute(Pool.Create(curves, meter), Timeline(tenor), discount, timing);

    /// <summary>The contract of each quote, for a hazard that changes only at their maturities.</summary>
    public CdsGrid[] Grids(CdsTerms[] quotes)
    {
        var key = string.Concat(quotes.Select(terms => (char)(terms.Tenor?.Months ?? 0)));
        if (grids.TryGetValue(key, out var known))
            return known;

        var timelines = Array.ConvertAll(quotes, terms => Timeline(terms.Tenor));
        var maturities = Array.ConvertAll(timelines, each => each.Maturity);
        return grids[key] = Array.ConvertAll(timelines, each =>
            CdsGrid.Create(each, discount, timing, maturities, meter)
        );
    }

    /// <summary>The hazards that reprice each quote in turn, with no bound on their size but the format's. Null after recording a fault.</summary>
    public CreditCurve? Curve(CdsTerms[] quotes, double loss, Check check)
    {
        var contracts = Grids(quotes);
        double[] ends = Array.ConvertAll(contracts, grid => grid.Times[^1]),
            hazards = new double[quotes.Length];
        for (var i = 0; i < quotes.Length; i++)
        {
            var (grid, terms, from) = (contracts[i], quotes[i], i == 0 ? 0 : ends[i - 1]);
            var earlier = Array.ConvertAll(
                grid.Times,
                new RateCurve(ends.AsSpan(0, i + 1), hazards.AsSpan(0, i + 1)).Integral
            );
            var integrated = new double[earlier.Length];
            double Value(double hazard)
            {
                for (var k = 0; k < integrated.Length; k++)
                    integrated[k] = earlier[k] + (hazard * Math.Max(0, grid.Times[k] - from));
                var (protection, annuity) = grid.Legs(integrated);
                return (loss * protection)
                    - (terms.RunningBp * 1e-4 * annuity)
                    - (terms.Upfront * grid.Weights.Settlement.Discount);
            }

            if (
                Solve(Value, 1.5e-4 * terms.RunningBp / Math.Max(loss, 1e-3), Limits.Hazard.High, terms, check)
                is not { } solved
            )
                return null;
            hazards[i] = solved;
        }

        return hazards is [var flat]
            ? new FlatHazard(flat)
            : new PiecewiseHazard([.. ends.Select((end, i) => new HazardPoint(end, hazards[i]))]);
    }

    /// <summary>A credit that is not quoted by spreads, with its par spreads moved. <paramref name="bootstrapped"/> is the name with that credit's curve. Null after recording a fault.</summary>
    public Credit? Shifted(Credit credit, Obligor bootstrapped, double bp, Check check)
    {
        Legs Of(Credit curve, Tenor? tenor) => Index(new([bootstrapped with { Credit = curve }]), tenor);
        double Par(Tenor? tenor) => Of(bootstrapped.Credit!, tenor).RequireParSpread(check.PathTo("")).ParSpreadBp;
        if (credit is UpfrontCurve quotes)
            return new SpreadCurve([
                .. quotes.Upfronts.Select(point => new SpreadPoint(
                    point.Tenor,
                    Par(Tenor.ParseValid(point.Tenor)) + bp
                )),
            ]);

        // A name that can lose nothing, or defaults at once, has a spread that no hazard moves.
        var hazard = ((CreditCurve)bootstrapped.Credit!).Resolve();
        if (bootstrapped.Recovery.Resolve().Mean == 1 || hazard.Factor(timeline.Periods[0].End) < 1e-9)
            return credit;

        var (lowest, terms) = (hazard.LowestRate(double.MaxValue), new CdsTerms("", null, Par(null) + bp, 0));
        double Value(double floor) =>
            Of(CreditCurve.RaiseHazard(hazard, floor - lowest), null).Value(terms.RunningBp, 0);
        return Solve(Value, lowest + (3e-4 * Math.Abs(bp)), Limits.Hazard.High, terms, check) is { } solved
            ? CreditCurve.RaiseHazard(hazard, solved - lowest)
            : null;
    }

    /// <summary>The legs of the deal's CDS, or that of a tenor, on the flat hazard that gives a quote.</summary>
    public (double Hazard, Legs Legs) Flat(CdsTerms terms, double recovery, Check check)
    {
        var curve = Curve([terms], 1 - recovery, check);
        check.AbortIfFailed();
        return (((FlatHazard)curve!).Hazard, Index(Portfolio.Homogeneous(1, curve, recovery), terms.Tenor));
    }
}
