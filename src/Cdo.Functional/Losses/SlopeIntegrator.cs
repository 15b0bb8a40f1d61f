using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>Integrates <see cref="Adjoint"/> over the scenarios: how each layer moves with the marginal of one name of each row.</summary>
internal sealed class SlopeIntegrator : IBlockObserver, IDisposable
{
    /// <summary>Slopes are taken no nearer than this to a probability of 0 or 1, where a threshold is infinite.</summary>
    private const double Edge = 1e-10;

    private readonly Plan plan;
    private readonly IAdjoint? adjoint;
    private readonly double[] strikes;
    private readonly Estimate[] estimates;
    private readonly Scratch slopes;
    private readonly Scratch puts;
    private readonly Scratch sums;
    private readonly double longestStep;

    public SlopeIntegrator(Plan plan)
    {
        this.plan = plan;
        Integrator = new Integrator(plan);
        adjoint = Integrator.Law switch
        {
            null => null,
            ClusterLaw clusters => new ClusterAdjoint(clusters),
            var law => new Adjoint(law.Lattice, plan.Problem.Execution),
        };
        strikes = Array.ConvertAll(plan.Layers.Strikes, strike => strike / (plan.Lattice?.Unit ?? 1));
        estimates = new Estimate[plan.Layers.Spreads.Length];
        (slopes, puts, sums) = (new(Rows), new(Rows * strikes.Length), new(Rows * strikes.Length));
        longestStep = plan.Exposure.Amounts.Max(amount => amount.Largest) / (plan.Lattice?.Unit ?? 1) + 1;
    }

    public Integrator Integrator { get; }

    private int Rows => plan.Exposure.Amounts.Length;

    /// <summary>Moves marginals off 0 and 1, and widens the sampling for them.</summary>
    public static Sampling Prepare(double[] marginals, Sampling sampling)
    {
        var nearest = 1.0;
        for (var i = 0; i < marginals.Length; i++)
        {
            marginals[i] = Math.Clamp(marginals[i], Edge, 1 - Edge);
            nearest = Math.Min(nearest, Math.Min(marginals[i], 1 - marginals[i]));
        }

        // A slope is an expectation given that the name is at its threshold, which for a safe name is far in the tail.
        return sampling with { Tail = sampling.Tail * Math.Min(1, 3000 * nearest), WithSlopes = true };
    }

    public void Dispose()
    {
        Integrator.Dispose();
        adjoint?.Dispose();
        slopes.Dispose();
        puts.Dispose();
        sums.Dispose();
    }

    /// <summary>result[layer x rows + row].</summary>
    public void Integrate(double years, Span<double> result)
    {
        Integrator.MoveTo(years);
        sums.Span.Clear();
        Integrator.Integrate(years, Prepare(Integrator.Marginals, plan.Sampling), estimates, this);

        var calls = strikes.Length <= 128 ? stackalloc double[Math.Max(1, strikes.Length)] : new double[strikes.Length];
        var totals = sums.Span;
        var spreads = plan.Layers.Spreads;
        for (var row = 0; row < Rows; row++)
        {
            for (var k = 0; k < strikes.Length; k++)
                calls[k] = Vector512.Sum(totals[(row * strikes.Length) + k]);
            var mean = plan.Exposure.Amounts[row].Mean;
            for (var i = 0; i < spreads.Length; i++)
                result[(i * Rows) + row] = (spreads[i].MeanWeight * mean) + (spreads[i].LowerWeight * calls[spreads[i].Lower]) - (spreads[i].UpperWeight * calls[spreads[i].Upper]);
        }
    }

    public bool Accept(Strand strand, Lanes nodes, Lanes weights, ReadOnlySpan<Lanes> probabilities, scoped in Band band)
    {
        if (adjoint is null)
            return AcceptGranular(strand, nodes, weights, probabilities);

        // A strike far below the loss takes all of a name's loss, and one far above takes none. Only the rest need the adjoint.
        int first = 0, end = strikes.Length;
        while (first < end && (band.IsEmpty || strikes[first] + (2 * longestStep) < band.Low))
            first++;
        var complete = !band.IsEmpty && band.High + (2 * longestStep) < band.Top;
        while (complete && end > first && strikes[end - 1] > band.High + (2 * longestStep))
            end--;
        if (end == 0)
            return false;

        var active = end - first;
        Span<Lanes> slope = slopes.Span, put = puts.Span, total = sums.Span;
        strand.Slopes(nodes, slope);
        if (active > 0)
            adjoint.Puts(probabilities, band.Negligible, strikes.AsSpan(first, active), put);

        var unit = Lane.All(plan.Lattice!.Unit);
        for (var row = 0; row < slope.Length; row++)
        {
            Lanes weight = weights * slope[row], mean = Lane.All(plan.Exposure.Amounts[row].Mean);
            for (var k = 0; k < end; k++)
            {
                ref var sum = ref total[(row * strikes.Length) + k];
                sum = Lane.Fma(weight, k < first ? mean : Lane.Fma(put[(row * active) + k - first], unit, mean), sum);
            }
        }

        return true;
    }

    /// <summary>The loss is its mean, so a call moves with a name exactly when it is in the money.</summary>
    private bool AcceptGranular(Strand strand, Lanes nodes, Lanes weights, ReadOnlySpan<Lanes> probabilities)
    {
        Span<Lanes> slope = slopes.Span, total = sums.Span;
        strand.Slopes(nodes, slope);
        var loss = Lane.Dot(plan.Exposure.Means, probabilities);
        for (var k = 0; k < strikes.Length; k++)
        {
            var inTheMoney = Vector512.GreaterThan(loss, Lane.All(strikes[k])) & weights;
            for (var row = 0; row < slope.Length; row++)
                total[(row * strikes.Length) + k] += inTheMoney * slope[row] * plan.Exposure.Amounts[row].Mean;
        }

        return loss[Lane.Width - 1] > strikes[0];
    }
}
