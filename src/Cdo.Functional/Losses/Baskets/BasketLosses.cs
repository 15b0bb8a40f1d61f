using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// An nth-to-default basket ends once N(t) reaches its rank k. Name i is the one that ends it at the rate
/// dP(N >= k)/dP_i x dP_i/dt, so unequal losses need that slope integrated over time.
/// </summary>
internal static class BasketLosses
{
    private const int DeepestSplit = 16;

    public static ExpectedLosses[] Compute(
        LossModel problem,
        IReadOnlyList<NthToDefault> baskets,
        Timeline timeline,
        Conventions conventions,
        Discretisation resolution
    )
    {
        var times = timeline.EndTimes();
        int[] ranks = [.. baskets.Select(basket => basket.Rank - problem.Pool.Past.Defaults)];
        var plan = new LossIntegral(
            problem,
            Quantity.Defaults,
            [.. ranks.Select(AtLeastDefaults)],
            resolution,
            timeline.Maturity
        );
        var ended = plan.ExpectByDate(times);

        var payouts = Payouts(problem.Pool);
        var typical = (payouts.Min() + payouts.Max()) / 2;
        var excesses = Array.ConvertAll(payouts, payout => payout - typical);
        var extra = HasOnePayout(problem.Pool)
            ? null
            : Paid(problem, [.. ranks.Select(rank => (rank, excesses))], times, resolution);
        return
        [
            .. ended.Select(
                (gone, b) =>
                    new ExpectedLosses(
                        timeline,
                        conventions,
                        [.. gone.Select((p, k) => (typical * p) + (extra?[k][b] ?? default))],
                        gone,
                        plan.Approximation
                    )
            ),
        ];
    }

    /// <summary>Each payout that a basket can make by a horizon, ascending, with its probability. A random recovery counts at its mean.</summary>
    public static (double Payout, double Probability)[] PayoutDistribution(
        LossModel problem,
        NthToDefault basket,
        double years,
        Discretisation resolution
    )
    {
        var (rank, payouts) = (basket.Rank - problem.Pool.Past.Defaults, Payouts(problem.Pool));
        if (HasOnePayout(problem.Pool))
            return
            [
                (
                    payouts[0],
                    new LossIntegral(problem, Quantity.Defaults, [AtLeastDefaults(rank)], resolution, years)
                        .ExpectByDate([years])[0][0]
                        .Value
                ),
            ];

        double[] distinct = [.. payouts.Distinct().Order()];
        problem.Pool.Meter.SpendOnTable((double)distinct.Length * payouts.Length, "a basket's payouts by name");
        var chances = Paid(
            problem,
            Array.ConvertAll(distinct, payout => (rank, Array.ConvertAll(payouts, other => other == payout ? 1.0 : 0))),
            [years],
            resolution
        )[0];
        return [.. distinct.Select((payout, i) => (payout, chances[i].Value))];
    }

    /// <summary>The indicator that at least <paramref name="rank"/> names have defaulted.</summary>
    public static Layer AtLeastDefaults(int rank) => new(rank - 1, rank, 1);

    /// <summary>What each row's default pays, per unit of the mean notional.</summary>
    public static double[] Payouts(Pool pool)
    {
        pool.Meter.Spend(20.0 * pool.Rows.Length);
        var payouts = new double[pool.Rows.Length];
        for (var i = 0; i < payouts.Length; i++)
            payouts[i] = pool.Rows[i].Size * pool.Rows[i].Loss.Mean * (pool.Names + pool.Past.Defaults);
        return payouts;
    }

    public static bool HasOnePayout(Pool pool) =>
        Payouts(pool) is var payouts && payouts.Max() - payouts.Min() <= 1e-14;

    /// <summary>What each basket is expected to have paid by each time, if each row's default pays as given: result[time][basket].</summary>
    private static Estimate[][] Paid(
        LossModel problem,
        (int Rank, double[] ByRow)[] baskets,
        double[] times,
        Discretisation resolution
    )
    {
        // A common shock can end the basket from any lower count, so all lower ranks are needed too.
        var (pool, rows) = (problem.Pool, problem.Pool.Rows.Length);
        var shock = problem.Copula.CreateFactorModel(pool, pool.Meter).OrAbort().ShockHazard;
        pool.Meter.SpendOnTable(shock > 0 ? 100.0 * baskets.Max(basket => basket.Rank) : 0, "a basket's lower ranks");
        int[] counted =
            shock > 0
                ? [.. Enumerable.Range(1, baskets.Max(basket => basket.Rank))]
                : [.. baskets.Select(basket => basket.Rank).Distinct()];
        var layers = Array.ConvertAll(baskets, basket =>
            shock > 0 ? basket.Rank - 1 : Array.IndexOf(counted, basket.Rank)
        );
        var plan = new LossIntegral(
            problem,
            Quantity.Defaults,
            [.. counted.Select(AtLeastDefaults)],
            Discretisation.For(resolution.Target / 100),
            times[^1],
            IntegralPurpose.Slopes
        );

        double[] Rates(SlopeIntegrator integrator, double years)
        {
            var (slopes, rates, tab) = (
                new double[counted.Length * rows],
                new double[baskets.Length],
                new WorkBatch(pool.Meter)
            );
            integrator.Integrate(years, slopes);
            for (var i = 0; i < rows; i++)
            {
                var row = pool.Rows[i];
                var alive = row.Count * row.Hazard.Factor(years);
                var own =
                    (row.Hazard.Rate(years) - shock)
                    * integrator.Integrator.FactorModel.DistortionSlope(1 - row.Hazard.Factor(years), i);
                tab.Add(50 + (3.0 * baskets.Length * (shock > 0 ? counted.Length : 1)));
                for (var b = 0; b < baskets.Length; b++)
                {
                    var weight = alive * baskets[b].ByRow[i];
                    rates[b] += weight * own * slopes[(layers[b] * rows) + i];

                    // After m defaults, the shock ranks each of the other names kth with the same chance.
                    for (var m = 0; shock > 0 && m < baskets[b].Rank; m++)
                        rates[b] += weight * shock * slopes[(m * rows) + i] / (pool.Names - m);
                }
            }

            return rates;
        }

        var edges = Edges(pool, times);
        pool.Meter.SpendOnTable(3.0 * edges.Length * baskets.Length, "baskets by time");
        var pieces = new Estimate[edges.Length - 1][];
        problem.Call.WithoutProgress.Loop(
            pieces.Length,
            () => new SlopeIntegrator(plan),
            (integrator, k) =>
            {
                double[] Rule(double from, double to) => GaussLegendre(years => Rates(integrator, years), from, to);
                pieces[k] = Bisect(
                    Rule,
                    edges[k],
                    edges[k + 1],
                    Rule(edges[k], edges[k + 1]),
                    resolution.Target / (4 * pieces.Length),
                    0
                );
            }
        );

        var floor = new Estimate(0, resolution.Target / 4 * baskets[0].ByRow.Max());
        var totals = new Estimate[times.Length][];
        var total = Enumerable.Repeat(floor, baskets.Length).ToArray();
        for (int k = 0, date = 0; k < pieces.Length; k++)
        {
            total = [.. total.Zip(pieces[k], (a, b) => a + b)];
            if (edges[k + 1] == times[date])
                totals[date++] = total;
        }

        return totals;
    }

    /// <summary>Pieces of time on which the rates are smooth: cut at each hazard's knots, and halving towards the start.</summary>
    private static double[] Edges(Pool pool, double[] times)
    {
        var rows = pool.Rows.ToArray();
        var knots = rows.SelectMany(row => row.Hazard.Knots.ToArray())
            .Where(knot => knot < times[^1])
            .Append(0)
            .Distinct()
            .ToArray();
        IEnumerable<double> After(double start)
        {
            pool.Meter.Spend(200 + (20.0 * rows.Length));
            var fastest = Math.Max(1e-30, rows.Max(row => row.Hazard.Rate(start + 1e-12)));
            for (var step = Math.Min(1 / fastest, start == 0 ? times[0] / 16 : times[0]); step < times[0]; step *= 4)
                yield return start + step;
        }

        return
        [
            .. times.Concat(knots).Concat(knots.SelectMany(After)).Where(time => time <= times[^1]).Distinct().Order(),
        ];
    }

    private static Estimate[] Bisect(
        Func<double, double, double[]> rule,
        double from,
        double to,
        double[] whole,
        double budget,
        int depth
    )
    {
        var middle = (from + to) / 2;
        double[] left = rule(from, middle),
            right = rule(middle, to);
        Estimate[] halves =
        [
            .. whole.Select((value, b) => new Estimate(left[b] + right[b], 2 * Math.Abs(left[b] + right[b] - value))),
        ];
        return depth == DeepestSplit || halves.All(half => half.Error <= budget)
            ? halves
            :
            [
                .. Bisect(rule, from, middle, left, budget * 0.7, depth + 1)
                    .Zip(Bisect(rule, middle, to, right, budget * 0.7, depth + 1), (a, b) => a + b),
            ];
    }

    private static double[] GaussLegendre(Func<double, double[]> f, double from, double to)
    {
        double middle = (from + to) / 2,
            offset = (to - from) * Math.Sqrt(0.15);
        double[] before = f(middle - offset),
            centre = f(middle),
            after = f(middle + offset);
        return [.. centre.Select((value, b) => (to - from) * ((8 * value) + (5 * (before[b] + after[b]))) / 18)];
    }

    public static Fin<ExpectedLosses[]> Compute(
        LossModel lossModel,
        IReadOnlyList<NthToDefault> baskets,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    ) =>
        Transitional.Catch(() =>
            Compute(lossModel with { Call = call }, baskets, timeline, conventions, discretisation)
        );

    public static Fin<WeightedLoss[]> PayoutDistribution(
        LossModel lossModel,
        NthToDefault basket,
        double years,
        Discretisation discretisation,
        Call call
    ) =>
        Transitional.Catch(() =>
            Array.ConvertAll(
                PayoutDistribution(lossModel with { Call = call }, basket, years, discretisation),
                p => new WeightedLoss(p.Payout, p.Probability)
            )
        );
}
