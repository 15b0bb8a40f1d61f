using Cdo.Functional.Kernels;

namespace Cdo.Functional.Market;

/// <summary>
/// A CDS on one name, laid out so that its legs follow from the name's integrated hazard H(t) at fixed times. A dated
/// CDS whose losses are paid when they occur follows the ISDA standard model: hazard and forward rates are flat between
/// the times, so protection and the premium accrued at default integrate exactly. Any other pays like a tranche.
/// </summary>
internal sealed record CdsGrid
{
    /// <summary>
    /// The step of a central difference in hazard, per unit of 1 + the mean hazard. The exact integrals are smooth
    /// through zero hazard, so the difference is good to ten digits.
    /// </summary>
    private const double RelativeHazardStep = 1e-6;

    /// <summary>The interval that ends at each time. Null if the CDS pays like a tranche.</summary>
    private readonly CdsInterval[]? intervals;

    private CdsGrid(double[] times, LegWeights weights, CdsInterval[]? intervals)
    {
        Times = times;
        Weights = weights;
        this.intervals = intervals;
    }

    /// <summary>The times at which the legs need the integrated hazard, ascending to maturity.</summary>
    public double[] Times { get; }

    /// <summary>The weights of the premium periods, as a tranche on the same schedule has them.</summary>
    public LegWeights Weights { get; }

    /// <summary>Lays out a CDS for hazards that change only at <paramref name="knots"/>.</summary>
    public static CdsGrid Create(
        Timeline timeline,
        RateCurve discount,
        LossTiming timing,
        ReadOnlySpan<double> knots,
        WorkMeter meter
    )
    {
        var isDated = timeline.Dating is not null;
        var knotCount = isDated ? knots.Length + discount.Knots.Length : 0;
        meter.Spend(WorkCost.CdsGridLayout(timeline.Periods.Count, knotCount));

        var weights = LegWeights.Create(timeline, discount, timing);
        var periodEnds = timeline.EndTimes();
        if (!isDated || timing != LossTiming.MidPeriod)
            return new CdsGrid(periodEnds, weights, intervals: null);

        double[] breaks = [.. periodEnds, .. knots, .. discount.Knots];
        double[] times = [.. breaks.Where(time => time <= timeline.Maturity).Distinct().Order()];
        return new CdsGrid(times, weights, CdsInterval.Divide(timeline, discount, times));
    }

    /// <summary>The legs on a hazard curve.</summary>
    public CdsLegs PriceLegs(RateCurve hazard, WorkMeter meter) =>
        PriceLegs(Array.ConvertAll(Times, hazard.IntegralTo), meter);

    /// <summary>The legs, given the integrated hazard at each of <see cref="Times"/>.</summary>
    public CdsLegs PriceLegs(ReadOnlySpan<double> integrated, WorkMeter meter)
    {
        if (intervals is null)
        {
            meter.Spend(WorkCost.CdsLegsByPeriod(Times.Length));
            return WeighPeriods(integrated);
        }

        meter.Spend(WorkCost.CdsLegsByInterval(Times.Length));
        return IntegrateIntervals(intervals, integrated);
    }

    /// <summary>
    /// The derivatives of both legs with respect to a hazard added between two times, each of which is one of the
    /// grid's or beyond it.
    /// </summary>
    public CdsLegs DifferentiateLegs(double[] integrated, double from, double to, WorkMeter meter) =>
        intervals is null ? DifferentiatePeriods(integrated, from, to) : DifferenceLegs(integrated, from, to, meter);

    /// <summary>dH(t)/dh for a hazard h added between two times: the part of that span which lies before t.</summary>
    private static double YearsExposed(double time, double from, double to) => Math.Clamp(time, from, to) - from;

    /// <summary>The sums of <see cref="LegWeights"/>, with 1 - e^(-H) as both the loss and the notional gone.</summary>
    private CdsLegs WeighPeriods(ReadOnlySpan<double> integrated)
    {
        var (protection, premiumLost) = NormalKernel.WeighDefaultProbabilities(
            integrated,
            Weights.OnLoss,
            Weights.OnNotionalReduction
        );
        return new CdsLegs(protection, Weights.RiskFreeAnnuity - premiumLost);
    }

    /// <summary>
    /// The ISDA standard model. Let u run from 0 to 1 across an interval, over which the hazard integrates to h and the
    /// forward rate to f. With D and S the discount factor and the survival probability at its start, and x = h + f,
    /// the discounted density of default is h D S e^(-x u). A default at u owes the accrued premium a + b u. So
    /// <code>
    /// protection = sum of h D S I0(x)
    /// annuity    = sum of h D S (a I0(x) + b I1(x)) + coupon S(end), less the accrued premium handed back
    /// </code>
    /// where I0 and I1 are the <see cref="DecayIntegrals"/>.
    /// </summary>
    private CdsLegs IntegrateIntervals(CdsInterval[] intervals, ReadOnlySpan<double> integrated)
    {
        var protection = 0.0;
        var annuity = -Weights.Settlement.AccruedValue;
        var integratedAtStart = 0.0;
        var survivalAtStart = 1.0;
        for (var k = 0; k < intervals.Length; k++)
        {
            var interval = intervals[k];
            var hazardOverInterval = integrated[k] - integratedAtStart;
            var (i0, i1) = DecayIntegrals.Evaluate(hazardOverInterval + interval.IntegratedForward);
            var densityAtStart = hazardOverInterval * interval.DiscountAtStart * survivalAtStart;
            var survivalAtEnd = Math.Exp(-integrated[k]);
            var premiumAtDefault = densityAtStart * ((interval.AccruedAtStart * i0) + (interval.AccruedWithin * i1));

            protection += densityAtStart * i0;
            annuity += premiumAtDefault + (interval.CouponValue * survivalAtEnd);
            integratedAtStart = integrated[k];
            survivalAtStart = survivalAtEnd;
        }

        return new CdsLegs(protection, annuity);
    }

    /// <summary>The derivative of <see cref="WeighPeriods"/>, from d(1 - e^(-H))/dh = e^(-H) dH/dh.</summary>
    private CdsLegs DifferentiatePeriods(double[] integrated, double from, double to)
    {
        var protection = 0.0;
        var annuity = 0.0;
        for (var k = 0; k < Times.Length; k++)
        {
            var probabilitySlope = YearsExposed(Times[k], from, to) * Math.Exp(-integrated[k]);
            protection += Weights.OnLoss[k] * probabilitySlope;
            annuity -= Weights.OnNotionalReduction[k] * probabilitySlope;
        }

        return new CdsLegs(protection, annuity);
    }

    /// <summary>The central difference (legs(h + step) - legs(h - step)) / (2 step).</summary>
    private CdsLegs DifferenceLegs(double[] integrated, double from, double to, WorkMeter meter)
    {
        CdsLegs LegsWithHazardAdded(double hazard)
        {
            var bumped = new double[integrated.Length];
            for (var k = 0; k < bumped.Length; k++)
                bumped[k] = integrated[k] + (hazard * YearsExposed(Times[k], from, to));
            return PriceLegs(bumped, meter);
        }

        var meanHazard = integrated[^1] / Times[^1];
        var step = RelativeHazardStep * (1 + meanHazard);
        var up = LegsWithHazardAdded(step);
        var down = LegsWithHazardAdded(-step);
        return new CdsLegs((up.Protection - down.Protection) / (2 * step), (up.Annuity - down.Annuity) / (2 * step));
    }
}
