using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>Integrates <see cref="RecursionAdjoint"/> over the scenarios: how each layer moves with the marginal of one name of each row.</summary>
internal sealed class SlopeIntegrator : IBlockObserver, IDisposable
{
    /// <summary>Slopes are taken no nearer than this to a probability of 0 or 1, where a threshold is infinite.</summary>
    private const double Edge = 1e-10;

    private readonly LossIntegral plan;
    private readonly WorkBatch tab;
    private readonly IAdjoint? adjoint;
    private readonly double[] strikes;
    private readonly double[] means;
    private readonly Estimate[] estimates;
    private readonly Scratch slopes;
    private readonly Scratch puts;
    private readonly Scratch sums;
    private readonly Scratch moments;
    private readonly double reach;

    /// <param name="plan">A plan for slopes.</param>
    /// <param name="withMoments">Whether to integrate the slopes times the factor as well.</param>
    public SlopeIntegrator(LossIntegral plan, bool withMoments = false)
    {
        plan.Meter.SpendOnTable(
            (withMoments ? 3.0 : 2.0) * Lane.Width * plan.Exposure.Amounts.Length * plan.Calls.Strikes.Length,
            "slopes by name and strike"
        );
        (this.plan, tab) = (plan, new(plan.Meter));
        Integrator = new FactorIntegrator(plan);
        adjoint = IAdjoint.Create(Integrator.Convolver, plan.Meter);
        strikes = Array.ConvertAll(plan.Calls.Strikes, strike => strike / (plan.Lattice?.Unit ?? 1));
        means = plan.Exposure.MeansOfOneName();
        estimates = new Estimate[plan.Calls.Spreads.Length];
        var cells = means.Length * strikes.Length;
        (slopes, puts, sums, moments) = (
            new(means.Length, plan.Meter),
            new(cells, plan.Meter),
            new(cells, plan.Meter),
            new(withMoments ? cells : 0, plan.Meter)
        );
        reach =
            2
            * Math.Ceiling(
                plan.Exposure.Amounts.Max(amount => amount.Largest) / (plan.Lattice?.Unit ?? 1) * (1 - 1e-9)
            );
    }

    public FactorIntegrator Integrator { get; }

    /// <summary>Moves marginals off 0 and 1, and widens the sampling for them.</summary>
    public static QuadratureSettings Prepare(double[] marginals, QuadratureSettings sampling)
    {
        var nearest = 1.0;
        for (var i = 0; i < marginals.Length; i++)
        {
            var p = marginals[i] = double.ClampNative(marginals[i], Edge, 1 - Edge);
            nearest = double.MinNative(nearest, double.MinNative(p, 1 - p));
        }

        // A slope is an expectation given that the name is at its threshold, which for a safe name is far in the tail.
        return sampling with
        {
            Tail = sampling.Tail * Math.Min(1, 3000 * nearest),
            WithSlopes = true,
        };
    }

    public void Dispose()
    {
        Integrator.Dispose();
        adjoint?.Dispose();
        slopes.Dispose();
        puts.Dispose();
        sums.Dispose();
        moments.Dispose();
    }

    /// <summary>result[layer x rows + row].</summary>
    public void Integrate(double years, Span<double> result)
    {
        Integrator.MoveTo(years);
        sums.Span.Clear();
        moments.Span.Clear();
        Integrator.Integrate(years, Prepare(Integrator.Marginals, plan.Quadrature), estimates, this);
        Gather(sums.Span, result, null);
    }

    /// <summary>The slopes just integrated, each weighted by the factor, whose mean under a row's slope is given.</summary>
    public void GatherFactorMoments(Span<double> result, double[] factorMeans) =>
        Gather(moments.Span, result, factorMeans);

    public bool Accept(
        FactorScenarios strand,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets band
    )
    {
        tab.Add(means.Length * (6.0 + strikes.Length));
        if (adjoint is null)
            return AcceptGranular(strand, nodes, weights, probabilities);

        // A strike far below the loss takes all of a name's loss, and one far above takes none. Only the rest need the adjoint.
        int first = 0,
            end = strikes.Length;
        while (first < end && strikes[first] + reach < band.Low)
            first++;
        var complete = !band.IsEmpty && band.High + reach < band.Top;
        while (complete && end > first && strikes[end - 1] > band.High + reach)
            end--;
        if (end == 0)
            return false;

        strand.FillSlopes(nodes, slopes.Span);
        if (end > first)
            adjoint.ComputePuts(
                AdjointResponse.Slope,
                probabilities,
                band.Negligible,
                strikes.AsSpan(first, end - first),
                puts.Span
            );
        AdjointKernel.Accumulate(
            new(weights, nodes, plan.Lattice!.Unit, strikes.Length, first, end),
            slopes.Span,
            means,
            puts.Span,
            sums.Span,
            moments.Span
        );
        return true;
    }

    /// <summary>The loss is its mean, so a call moves with a name exactly when it is in the money.</summary>
    private bool AcceptGranular(FactorScenarios strand, Lanes nodes, Lanes weights, ReadOnlySpan<Lanes> probabilities)
    {
        var loss = Lane.Dot(plan.Exposure.Means, probabilities);
        var put = puts.Span;
        for (var i = 0; i < put.Length; i++)
            put[i] =
                Vector512.LessThanOrEqual(loss, Lane.Broadcast(strikes[i % strikes.Length]))
                & Lane.Broadcast(-means[i / strikes.Length]);
        strand.FillSlopes(nodes, slopes.Span);
        AdjointKernel.Accumulate(
            new(weights, nodes, 1, strikes.Length, 0, strikes.Length),
            slopes.Span,
            means,
            put,
            sums.Span,
            moments.Span
        );
        return loss[Lane.Width - 1] > strikes[0];
    }

    private void Gather(ReadOnlySpan<Lanes> totals, Span<double> result, double[]? factors)
    {
        var calls = strikes.Length <= 128 ? stackalloc double[Math.Max(1, strikes.Length)] : new double[strikes.Length];
        var spreads = plan.Calls.Spreads;
        for (var row = 0; row < means.Length; row++)
        {
            for (var k = 0; k < strikes.Length; k++)
                calls[k] = Vector512.Sum(totals[(row * strikes.Length) + k]);
            tab.Add(5 + (3 * (strikes.Length + spreads.Length)));
            var mean = means[row] * (factors?[row] ?? 1);
            for (var i = 0; i < spreads.Length; i++)
                result[(i * means.Length) + row] =
                    (spreads[i].MeanWeight * mean)
                    + (spreads[i].LowerWeight * calls[spreads[i].Lower])
                    - (spreads[i].UpperWeight * calls[spreads[i].Upper]);
        }
    }

    public static Fin<SlopeIntegrator> Create(LossIntegral integral, bool withMoments, WorkMeter meter) =>
        Transitional.Catch(() => new SlopeIntegrator(integral, withMoments));

    /// <summary>Each row's default probability at the date last integrated, kept off 0 and 1.</summary>
    public double[] Marginals => Integrator.Marginals;

    public FactorModel FactorModel => Integrator.FactorModel;

    public Fin<Unit> IntegrateSlopes(double years, double[] result) => Transitional.Do(() => Integrate(years, result));
}
