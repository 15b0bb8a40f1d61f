using Cdo.Functional.Kernels;

namespace Cdo.Functional.Market;

/// <summary>
/// The legs of a CDS on one name, from its integrated hazard at fixed times. A dated CDS follows the ISDA standard
/// model: hazard and forward rates are flat between the times, so protection and the premium accrued at default
/// integrate exactly. Any other pays like a tranche.
/// </summary>
internal sealed class CdsGrid
{
    private readonly Piece[]? pieces;
    private readonly WorkMeter storedMeter;

    /// <param name="timeline">The premium periods.</param>
    /// <param name="discount">The forward rates.</param>
    /// <param name="timing">When losses are paid.</param>
    /// <param name="knots">The times at which the hazard may change.</param>
    /// <param name="meter">Counts the work.</param>
    public CdsGrid(
        Timeline timeline,
        RateCurve discount,
        LossTiming timing,
        ReadOnlySpan<double> knots,
        WorkMeter meter
    )
    {
        (storedMeter = meter).Spend(
            100.0 * (timeline.Periods.Count + (timeline.Dating is null ? 0 : knots.Length + discount.Knots.Length))
        );
        Weights = LegWeights.Create(timeline, discount, timing);
        Times = timeline.EndTimes();
        if (timeline.Dating is null || timing != LossTiming.MidPeriod)
            return;

        Times =
        [
            .. ((double[])[.. Times, .. knots, .. discount.Knots])
                .Where(time => time <= timeline.Maturity)
                .Distinct()
                .Order(),
        ];
        pieces = new Piece[Times.Length];
        for (int k = 0, current = 0; k < Times.Length; k++)
        {
            var (from, period) = (k == 0 ? 0 : Times[k - 1], timeline.Periods[current]);
            var (rate, ends) = (period.Accrual / (period.End - period.Start), Times[k] == period.End);
            pieces[k] = new Piece(
                discount.Factor(from),
                discount.Integral(Times[k]) - discount.Integral(from),
                rate * (from - period.Start + timeline.HalfDay),
                rate * (Times[k] - from),
                ends ? period.Accrual * discount.Factor(period.Payment) : 0
            );
            current += ends ? 1 : 0;
        }
    }

    public double[] Times { get; }

    public LegWeights Weights { get; }

    public static CdsGrid Create(
        Timeline timeline,
        RateCurve discount,
        LossTiming timing,
        ReadOnlySpan<double> knots,
        WorkMeter meter
    ) => new(timeline, discount, timing, knots, meter);

    public (double Protection, double Annuity) Legs(RateCurve hazard) => AsPair(Legs(hazard, storedMeter));

    public (double Protection, double Annuity) Legs(ReadOnlySpan<double> integrated) =>
        AsPair(Legs(integrated, storedMeter));

    public (double Protection, double Annuity) Slopes(double[] integrated, double from, double to) =>
        AsPair(Slopes(integrated, from, to, storedMeter));

    private static (double, double) AsPair(CdsLegs legs) => (legs.Protection, legs.Annuity);

    public CdsLegs Legs(RateCurve hazard, WorkMeter meter) => Legs(Array.ConvertAll(Times, hazard.Integral), meter);

    /// <summary>The protection leg for a loss of 1, and the clean annuity.</summary>
    public CdsLegs Legs(ReadOnlySpan<double> integrated, WorkMeter meter)
    {
        meter.Spend(20 + ((pieces is null ? 3 : 20) * Times.Length));
        if (pieces is null)
            return NormalKernel.Weigh(integrated, Weights.OnLoss, Weights.OnNotionalReduction) is var (lost, gone)
                ? new CdsLegs(lost, Weights.RiskFreeAnnuity - gone)
                : default;

        double protection = 0,
            annuity = -Weights.Settlement.AccruedValue,
            survival = 1;
        for (var k = 0; k < Times.Length; k++)
        {
            // The integrals of e^(-x u) and u e^(-x u) for u from 0 to 1, by their series where they would cancel.
            var (piece, hazard) = (pieces[k], integrated[k] - (k == 0 ? 0 : integrated[k - 1]));
            var x = hazard + piece.Forward;
            var decay = Math.Abs(x) < 0.01 ? 0 : Math.Exp(-x);
            var plain =
                Math.Abs(x) < 0.01
                    ? 1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4 * (1 - (x / 5 * (1 - (x / 6)))))))))
                    : (1 - decay) / x;
            var timed =
                Math.Abs(x) < 0.01
                    ? 0.5 - (x * ((1.0 / 3) - (x * (0.125 - (x * ((1.0 / 30) - (x / 144)))))))
                    : (plain - decay) / x;

            var density = hazard * piece.Discount * survival;
            survival = Math.Exp(-integrated[k]);
            protection += density * plain;
            annuity +=
                (density * ((piece.AccruedBefore * plain) + (piece.AccruedWithin * timed))) + (piece.Coupon * survival);
        }

        return new CdsLegs(protection, annuity);
    }

    /// <summary>How both legs move per unit of hazard between two times, each of which is one of the grid's or beyond it.</summary>
    public CdsLegs Slopes(double[] integrated, double from, double to, WorkMeter meter)
    {
        double protection = 0,
            annuity = 0;
        for (var k = 0; pieces is null && k < Times.Length; k++)
        {
            var more = (Math.Clamp(Times[k], from, to) - from) * Math.Exp(-integrated[k]);
            (protection, annuity) = (
                protection + (Weights.OnLoss[k] * more),
                annuity - (Weights.OnNotionalReduction[k] * more)
            );
        }

        if (pieces is null)
            return new CdsLegs(protection, annuity);

        // The exact integrals are smooth through zero hazard, so a central difference is good to ten digits.
        var step = 1e-6 * (1 + (integrated[^1] / Times[^1]));
        CdsLegs Moved(double by) =>
            Legs([.. integrated.Select((total, k) => total + (by * (Math.Clamp(Times[k], from, to) - from)))], meter);
        var (up, down) = (Moved(step), Moved(-step));
        return new CdsLegs((up.Protection - down.Protection) / (2 * step), (up.Annuity - down.Annuity) / (2 * step));
    }

    /// <summary>The discount factor at its start, the integrated forward rate, the year fractions accrued, and the value of any coupon at its end.</summary>
    private readonly record struct Piece(
        double Discount,
        double Forward,
        double AccruedBefore,
        double AccruedWithin,
        double Coupon
    );
}
