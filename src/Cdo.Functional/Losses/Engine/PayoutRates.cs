using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>The rate at which each <see cref="BasketClaim"/> is expected to be paid, at any time t.</summary>
/// <remarks>
/// With N the number of defaults and P a name's default probability, the name's own default is the kth at the rate
/// dProb(N >= k)/dP x dP/dt. A common shock of hazard h comes apart from that: after m of n names have defaulted, it
/// ranks each of the others kth with the same chance 1 / (n - m).
/// </remarks>
internal sealed class PayoutRates : IDisposable
{
    private readonly SlopeIntegrator integrator;
    private readonly Pool pool;
    private readonly BasketClaim[] claims;
    private readonly double shockHazard;
    private readonly WorkMeter meter;

    /// <summary>The integral has a layer for each of these ranks. Under a shock, they are 1, 2, 3 and so on.</summary>
    private readonly int[] ranks;
    private readonly int[] layerOfClaim;

    /// <summary>dProb(N >= rank)/dP, at [layer x rows + row].</summary>
    private readonly double[] slopes;

    private PayoutRates(SlopeIntegrator integrator, Pool pool, BasketClaim[] claims, int[] ranks, WorkMeter meter)
    {
        this.integrator = integrator;
        this.pool = pool;
        this.claims = claims;
        this.ranks = ranks;
        this.meter = meter;
        shockHazard = integrator.FactorModel.ShockHazard;
        layerOfClaim = Array.ConvertAll(claims, claim => Array.IndexOf(ranks, claim.Rank));
        slopes = new double[ranks.Length * pool.Rows.Length];
    }

    /// <param name="integral">An integral for the slopes of Prob(N >= rank), with a layer for each rank.</param>
    /// <param name="ranks">Those ranks.</param>
    /// <param name="claims">The claims.</param>
    /// <param name="meter">The call's meter.</param>
    public static Fin<PayoutRates> Create(LossIntegral integral, int[] ranks, BasketClaim[] claims, WorkMeter meter) =>
        SlopeIntegrator
            .Create(integral, withMoments: false, meter)
            .Map(integrator => new PayoutRates(integrator, integral.LossModel.Pool, claims, ranks, meter));

    /// <summary>Each claim's expected payout per year, at one time.</summary>
    public Fin<double[]> Evaluate(double years)
    {
        if (integrator.IntegrateSlopes(years, slopes).Failed(out _, out var error))
            return error;

        var work = new WorkBatch(meter);
        var ranksOfClaim = shockHazard > 0 ? ranks.Length : 1;
        var rates = new double[claims.Length];
        for (var row = 0; row < pool.Rows.Length; row++)
        {
            work.Add(WorkCost.BasketPayoutRateOfRow(claims.Length, ranksOfClaim));
            AddRow(row, years, rates);
        }

        return rates;
    }

    public void Dispose() => integrator.Dispose();

    private void AddRow(int row, double years, double[] rates)
    {
        var rows = pool.Rows.Length;
        var hazard = pool.Rows[row].Hazard;
        var survival = hazard.Factor(years);
        var survivors = pool.Rows[row].Count * survival;
        var distortion = integrator.FactorModel.DistortionSlope(1 - survival, row);
        var hazardWithoutShock = (hazard.RateAt(years) - shockHazard) * distortion;

        for (var i = 0; i < claims.Length; i++)
        {
            var payoutAtRisk = survivors * claims[i].PayoutByRow[row];
            rates[i] += payoutAtRisk * hazardWithoutShock * slopes[(layerOfClaim[i] * rows) + row];
            if (shockHazard <= 0)
                continue;

            // Layer m is for rank m + 1, and its slope is the chance that exactly m other names have defaulted.
            for (var m = 0; m < claims[i].Rank; m++)
                rates[i] += payoutAtRisk * shockHazard * slopes[(m * rows) + row] / (pool.SurvivorCount - m);
        }
    }
}
