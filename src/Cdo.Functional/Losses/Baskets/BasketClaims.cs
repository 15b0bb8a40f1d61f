using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// The expected payouts of claims that depend on which name is the kth to default. Each is the integral over time of
/// its <see cref="PayoutRates"/>.
/// </summary>
internal static class BasketClaims
{
    /// <summary>Tuned: slopes have no error estimate of their own, so they aim this many times closer.</summary>
    private const double SlopeTightening = 100;

    /// <summary>Tuned: this share of the target goes to the integral over time, and as much to the slopes.</summary>
    private const double ShareOfTarget = 0.25;

    // After a knot the rates can turn as fast as the highest hazard, so pieces start at 1 / hazard and then grow. From
    // today they also start well within the first period. These are tuned: bisection mends a piece that is too long.
    private const double PieceGrowth = 4;
    private const double PiecesInFirstPeriod = 16;

    /// <summary>In years: far enough past a knot to read the hazard that follows it.</summary>
    private const double JustAfter = 1e-12;

    /// <summary>Keeps 1 / hazard finite.</summary>
    private const double LeastHazard = 1e-30;

    /// <summary>What each claim is expected to have paid by each time: result[date][claim].</summary>
    public static Fin<Estimate[][]> ExpectPaid(
        LossModel lossModel,
        BasketClaim[] claims,
        double[] times,
        Discretisation discretisation,
        Call call
    )
    {
        var meter = call.Meter;
        if (lossModel.Copula.CreateFactorModel(lossModel.Pool, meter).Failed(out var factorModel, out var error))
            return error;

        var ranks = ListRanksNeeded(claims, hasCommonShock: factorModel.ShockHazard > 0, meter);
        var integral = LossIntegral.Create(
            lossModel,
            Quantity.Defaults,
            Array.ConvertAll(ranks, BasketLosses.AtLeastDefaults),
            Discretisation.For(discretisation.Target / SlopeTightening),
            times[^1],
            IntegralPurpose.Slopes,
            meter
        );

        var edges = CutIntoPieces(lossModel.Pool, times, meter);
        meter.SpendOnTable(WorkCost.LayerEstimateTable(claims.Length, edges.Length), "baskets by time");
        var pieces = edges.Length - 1;
        var budget = ShareOfTarget * discretisation.Target;
        var paidByPiece = call.WithoutProgress.Map(
            pieces,
            () => PayoutRates.Create(integral, ranks, claims, meter),
            (rates, piece) => TimeQuadrature.Integrate(rates.Evaluate, edges[piece], edges[piece + 1], budget / pieces)
        );

        var errorOfSlopes = budget * claims[0].PayoutByRow.Max();
        return paidByPiece.Map(paid => AccumulateToDates(paid, edges, times, errorOfSlopes));
    }

    /// <summary>A common shock can end a basket from any lower count, so it needs all the lower ranks too.</summary>
    private static int[] ListRanksNeeded(BasketClaim[] claims, bool hasCommonShock, WorkMeter meter)
    {
        if (!hasCommonShock)
            return [.. claims.Select(claim => claim.Rank).Distinct()];

        var highestRank = claims.Max(claim => claim.Rank);
        meter.SpendOnTable(WorkCost.BasketRankTable(highestRank), "a basket's lower ranks");
        return [.. Enumerable.Range(1, highestRank)];
    }

    /// <summary>
    /// The ascending edges of pieces of time on which the rates are smooth: today, each date, each knot of a hazard,
    /// and a few times soon after today and after each knot.
    /// </summary>
    private static double[] CutIntoPieces(Pool pool, double[] times, WorkMeter meter)
    {
        var rows = pool.Rows.ToArray();
        var horizon = times[^1];
        var hazardKnots = rows.SelectMany(row => row.Hazard.Knots.ToArray()).Where(knot => knot < horizon);
        double[] knots = [.. hazardKnots.Append(0).Distinct()];
        var afterKnots = knots.SelectMany(knot => ListEdgesAfter(knot, rows, firstPeriod: times[0], meter));
        var edges = times.Concat(knots).Concat(afterKnots);
        return [.. edges.Where(edge => edge <= horizon).Distinct().Order()];
    }

    private static IEnumerable<double> ListEdgesAfter(double knot, PoolRow[] rows, double firstPeriod, WorkMeter meter)
    {
        meter.Spend(WorkCost.BasketEdgesAfterKnot(rows.Length));
        var highestHazard = Math.Max(LeastHazard, rows.Max(row => row.Hazard.RateAt(knot + JustAfter)));
        var longestFirstPiece = knot == 0 ? firstPeriod / PiecesInFirstPeriod : firstPeriod;
        var firstPiece = Math.Min(1 / highestHazard, longestFirstPiece);
        for (var offset = firstPiece; offset < firstPeriod; offset *= PieceGrowth)
            yield return knot + offset;
    }

    /// <summary>The running totals of the pieces, at the edges that are dates.</summary>
    private static Estimate[][] AccumulateToDates(
        Estimate[][] paidByPiece,
        double[] edges,
        double[] times,
        double errorOfSlopes
    )
    {
        var paidByDate = new Estimate[times.Length][];
        var totals = Array.ConvertAll(paidByPiece[0], _ => new Estimate(0, errorOfSlopes));
        var date = 0;
        for (var piece = 0; piece < paidByPiece.Length; piece++)
        {
            totals = TimeQuadrature.Add(totals, paidByPiece[piece]);
            if (edges[piece + 1] == times[date])
            {
                paidByDate[date] = totals;
                date++;
            }
        }

        return paidByDate;
    }
}
