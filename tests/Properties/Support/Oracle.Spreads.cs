namespace Cdo.Properties;

/// <summary>From the law of the defaults to tranche losses, legs and par spreads.</summary>
internal static partial class Oracle
{
    private const double BasisPointsPerUnit = 1e4;

    /// <summary>A date this near to today is today, and differs only by rounding.</summary>
    private const double SameTime = 1e-9;

    /// <summary>A tranche from A to D loses the share min(max(L - A, 0), D - A) / (D - A) of its notional.</summary>
    public static double TrancheLoss(Tranche tranche, double poolLoss) =>
        Math.Clamp((poolLoss - tranche.Attach) / (tranche.Detach - tranche.Attach), 0, 1);

    /// <summary>Recovered amounts retire notional from the top down, so they reach a tranche at 1 - D.</summary>
    public static double TrancheWriteDown(Tranche tranche, double poolRecovered) =>
        Math.Clamp((poolRecovered - (1 - tranche.Detach)) / (tranche.Detach - tranche.Attach), 0, 1);

    /// <summary>Each tranche's par spread, from the probabilities of the sets of defaults at each time.</summary>
    public static double[] TrancheSpreadsBp(Deal deal, Func<double, double[]> enumerateDefaultsAt)
    {
        var names = Names(deal);
        var setsByTime = PaymentTimes(deal).ToDictionary(time => time, enumerateDefaultsAt);

        double PriceTranche(Tranche tranche)
        {
            double Loss(int set) => TrancheLoss(tranche, ShareOfPool(names, set, LossOnDefault));

            double WriteDown(int set) =>
                deal.Conventions.RecoveryWriteDown
                    ? TrancheWriteDown(tranche, ShareOfPool(names, set, RecoveredOnDefault))
                    : 0;

            return ParSpreadBp(
                deal,
                expectedLoss: time => Expect(setsByTime[time], Loss),
                notionalReduction: time => Expect(setsByTime[time], set => Loss(set) + WriteDown(set))
            );
        }

        return [.. deal.Products.Cast<Tranche>().Select(PriceTranche)];
    }

    /// <summary>The par spread of a swap whose notional falls by its losses alone.</summary>
    public static double ParSpreadBp(Deal deal, Func<double, double> expectedLoss) =>
        ParSpreadBp(deal, expectedLoss, notionalReduction: expectedLoss);

    /// <summary>
    /// The par spread is protection / annuity. With EL the expected loss, NR the expected reduction in notional and B
    /// the discount factor, a period from s to t, whose defaults are taken to fall at u, adds
    /// <code>
    /// to the protection   B(u) (EL(t) - EL(s))
    /// to the annuity      (t - s) B(t) (1 - NR(t))  +  (t - s) / 2 × B(u) (NR(t) - NR(s))
    /// </code>
    /// Under mid-period timing u = (s + t) / 2. Otherwise u = t, and the last term, the accrued premium, is left out.
    /// </summary>
    public static double ParSpreadBp(
        Deal deal,
        Func<double, double> expectedLoss,
        Func<double, double> notionalReduction
    )
    {
        var rate = ((FlatRate)deal.Discount).Rate;
        double Discount(double time) => Math.Exp(-rate * time);

        var isMidPeriod = deal.Conventions.LossTiming == LossTiming.MidPeriod;
        var paymentTimes = PaymentTimes(deal);
        double[] times = [0, .. paymentTimes];
        double[] losses = [0, .. paymentTimes.Select(expectedLoss)];
        double[] reductions = [0, .. paymentTimes.Select(notionalReduction)];

        var protection = 0.0;
        var annuity = 0.0;
        for (var k = 1; k < times.Length; k++)
        {
            var length = times[k] - times[k - 1];
            var defaultTime = isMidPeriod ? (times[k - 1] + times[k]) / 2 : times[k];
            protection += Discount(defaultTime) * (losses[k] - losses[k - 1]);
            annuity += length * Discount(times[k]) * (1 - reductions[k]);
            if (isMidPeriod)
                annuity += length / 2 * Discount(defaultTime) * (reductions[k] - reductions[k - 1]);
        }

        return BasisPointsPerUnit * protection / annuity;
    }

    /// <summary>Equal periods counted back from maturity, so that any short period is the first.</summary>
    private static double[] PaymentTimes(Deal deal)
    {
        var schedule = (RegularSchedule)deal.Schedule;
        var periods = (int)Math.Ceiling((schedule.Years - SameTime) * schedule.PaymentsPerYear);
        var backFromMaturity = Enumerable
            .Range(0, periods)
            .Select(k => schedule.Years - ((double)k / schedule.PaymentsPerYear));
        return [.. backFromMaturity.Order()];
    }
}
