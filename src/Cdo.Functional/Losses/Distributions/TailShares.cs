using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// Each name's expected loss within the pool's tail. The tail is all losses above value-at-risk v, and just enough of the
/// atom at v: the payoff g(L) that rises from 0 one unit below v, through that share at v, to 1 one unit above.
/// </summary>
internal sealed class TailShares : IBlockObserver
{
    private readonly LossIntegral plan;
    private readonly IAdjoint? adjoint;
    private readonly double[] strikes;

    /// <summary>g = 1 + the sum of these times the puts at the strikes.</summary>
    private readonly double[] onPuts;
    private readonly double[] means;
    private readonly Lanes[] puts;
    private readonly Lanes[] sums;

    private TailShares(LossIntegral plan, IAdjoint? adjoint, double[] strikes, double[] onPuts)
    {
        (this.plan, this.adjoint, this.strikes, this.onPuts, means) = (
            plan,
            adjoint,
            strikes,
            onPuts,
            plan.Exposure.MeansOfOneName()
        );
        (puts, sums) = (new Lanes[3 * means.Length], new Lanes[means.Length]);
    }

    /// <summary>For one name of each row of the pool, up to a common factor. The resolution is the distribution's own, so that both have one lattice.</summary>
    public static double[] Of(
        LossModel problem,
        double years,
        LossDistribution law,
        Discretisation resolution,
        double valueAtRisk,
        double confidence
    )
    {
        var (pool, at, unit) = (problem.Pool, (int)Math.Round(valueAtRisk / law.Unit), law.Unit);
        if (at == 0 || pool.Names == 1)
            return [.. pool.Rows.ToArray().Select(row => row.Size * row.Loss.Mean * (1 - row.Hazard.Factor(years)))];

        var share = Math.Clamp((1 - confidence - law.Probabilities.Skip(at + 1).Sum()) / law.Probabilities[at], 0, 1);
        double[] strikes = [(at - 1) * unit, at * unit, (at + 1) * unit];
        Layer[] layers =
        [
            new(strikes[0], strikes[1], 1 / unit),
            new(strikes[1], strikes[2], 1 / unit),
            new(0, unit / 2, 0),
        ];
        var plan = new LossIntegral(problem, Quantity.Loss, layers, resolution, years, IntegralPurpose.Distribution);
        using var integrator = new FactorIntegrator(plan);
        using var adjoint = IAdjoint.Create(integrator.Convolver, plan.Meter);
        var shares = new TailShares(
            plan,
            adjoint,
            strikes,
            [share / unit, (1 - (2 * share)) / unit, (share - 1) / unit]
        );
        integrator.MoveTo(years);
        integrator.Integrate(years, plan.Quadrature, new Estimate[plan.Calls.Spreads.Length], shares);

        // With one risky name there is no strike inside the range of the loss, and nothing was integrated.
        var losses = plan.Calls.Strikes is []
            ? [.. shares.means.Select((mean, row) => mean * integrator.Marginals[row])]
            : Array.ConvertAll(shares.sums, Vector512.Sum);
        for (var row = losses.Length - 1; row > 0; row--)
            losses[row - 1] += pool.Rows[row].Count == 0 ? losses[row] : 0;
        return losses;
    }

    public bool Accept(
        FactorScenarios strand,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets band
    )
    {
        plan.Meter.Spend(20.0 * sums.Length);
        var (loss, unit) = (Lane.Dot(plan.Exposure.Means, probabilities), plan.Lattice?.Unit ?? 1);
        adjoint?.ComputePuts(
            AdjointResponse.OwnLoss,
            probabilities,
            band.Negligible,
            [.. strikes.Select(strike => Math.Min(strike / unit, plan.Lattice!.Top + 2))],
            puts
        );
        for (var row = 0; row < sums.Length; row++)
        {
            var own = probabilities[row] * means[row];
            var inTail = own;
            for (var k = 0; k < 3; k++)
                inTail +=
                    onPuts[k]
                    * (
                        adjoint is null
                            ? own * Vector512.MaxNative(Lane.Broadcast(strikes[k]) - loss, default)
                            : puts[(3 * row) + k] * (unit * unit)
                    );
            sums[row] = Lane.MultiplyAdd(weights, inTail, sums[row]);
        }

        return adjoint is null ? loss[Lane.Width - 1] > strikes[0] : band.High * unit > strikes[0];
    }

    public static Fin<double[]> Compute(
        LossModel lossModel,
        double years,
        LossDistribution distribution,
        Discretisation discretisation,
        double valueAtRisk,
        double confidence,
        Call call
    ) =>
        Transitional.Catch(() =>
            Of(lossModel with { Call = call }, years, distribution, discretisation, valueAtRisk, confidence)
        );
}
