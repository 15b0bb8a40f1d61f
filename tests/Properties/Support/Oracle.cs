using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Cdo.Properties;

/// <summary>A slow, plain pricer that shares no code with the library: it lists outcomes and integrates on a fixed fine grid.</summary>
internal static class Oracle
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 10);

    public static Obligor[] Names(Deal deal) =>
        [.. deal.Portfolio.Names.SelectMany(name => Enumerable.Repeat(name, name.Count))];

    public static double Rate(this Recovery recovery) => ((FixedRecovery)recovery).Rate;

    /// <summary>Ten Gauss-Legendre nodes on each of a number of equal panels.</summary>
    public static IEnumerable<(double X, double Weight)> Grid(double low, double high, int panels) =>
        from panel in Enumerable.Range(0, panels)
        from i in Enumerable.Range(0, Rule.Order)
        select (low + ((high - low) * (panel + Rule.Abscissas[i]) / panels), (high - low) * Rule.Weights[i] / panels);

    /// <summary>The Gaussian copula's scenarios at a time.</summary>
    public static IEnumerable<(double Weight, double[] P)> Gaussian(Deal deal, double years)
    {
        var names = Names(deal);
        var loadings = Array.ConvertAll(names, name => name.Loading ?? Math.Sqrt(((Gaussian)deal.Model).Correlation));
        var thresholds = Array.ConvertAll(names, name => Normal.InvCDF(0, 1, 1 - Math.Exp(-name.Hazard() * years)));
        return Grid(-8, 8, 50)
            .Select(node =>
                (
                    node.Weight * Normal.PDF(0, 1, node.X),
                    loadings
                        .Select((a, i) => Normal.CDF(0, 1, (thresholds[i] - (a * node.X)) / Math.Sqrt(1 - (a * a))))
                        .ToArray()
                )
            );
    }

    /// <summary>The probability of every set of defaults, indexed by its bits.</summary>
    public static double[] Sets(IEnumerable<(double Weight, double[] P)> scenarios)
    {
        double[] total = null;
        foreach (var (weight, p) in scenarios)
        {
            double[] sets = [weight];
            foreach (var probability in p)
                sets = [.. sets.Select(x => x * (1 - probability)), .. sets.Select(x => x * probability)];
            total = total is null ? sets : [.. total.Zip(sets, (a, b) => a + b)];
        }

        return total;
    }

    public static double Sum(Obligor[] names, int set, Func<Obligor, double> amount) =>
        names.Where((_, i) => ((set >> i) & 1) == 1).Sum(amount) / names.Sum(name => name.Notional);

    /// <summary>Each tranche's par spread, from the probabilities of the sets of defaults at each time.</summary>
    public static double[] TrancheSpreads(Deal deal, Func<double, double[]> setsAt)
    {
        var names = Names(deal);
        var byTime = Times(deal).ToDictionary(time => time, setsAt);
        return
        [
            .. deal
                .Products.Cast<Tranche>()
                .Select(tranche =>
                {
                    var width = tranche.Detach - tranche.Attach;
                    double Expect(double time, Func<Obligor, double> amount, double from) =>
                        byTime[time]
                            .Select((p, set) => p * Math.Clamp(Sum(names, set, amount) - from, 0, width) / width)
                            .Sum();
                    double Lost(double time) =>
                        Expect(time, name => name.Notional * (1 - name.Recovery.Rate()), tranche.Attach);
                    double Retired(double time) =>
                        deal.Conventions.RecoveryWriteDown
                            ? Expect(time, name => name.Notional * name.Recovery.Rate(), 1 - tranche.Detach)
                            : 0;
                    return SpreadBp(deal, Lost, time => Lost(time) + Retired(time));
                }),
        ];
    }

    public static double SpreadBp(Deal deal, Func<double, double> lost, Func<double, double> gone)
    {
        var rate = ((FlatRate)deal.Discount).Rate;
        var mid = deal.Conventions.LossTiming == LossTiming.MidPeriod;
        double protection = 0,
            annuity = 0,
            start = 0,
            lostBefore = 0,
            goneBefore = 0;
        foreach (var end in Times(deal))
        {
            var (lostNow, goneNow, paid) = (lost(end), gone(end), Math.Exp(-rate * (mid ? (start + end) / 2 : end)));
            protection += paid * (lostNow - lostBefore);
            annuity +=
                (end - start)
                * ((Math.Exp(-rate * end) * (1 - goneNow)) + (mid ? paid * (goneNow - goneBefore) / 2 : 0));
            (start, lostBefore, goneBefore) = (end, lostNow, goneNow);
        }

        return 1e4 * protection / annuity;
    }

    public static double[] Times(Deal deal) =>
        deal.Schedule is RegularSchedule schedule
            ?
            [
                .. Enumerable
                    .Range(0, 1000)
                    .Select(k => schedule.Years - ((double)k / schedule.PaymentsPerYear))
                    .Where(t => t > 1e-9)
                    .Order(),
            ]
            : [];
}
