using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// How each call E[(L - K)+] moves with the conditional default probability of one name of each row, in eight
/// scenarios at once: Cao et al. (2007), eqs. 23-25, for all names in one pass forward and one back.
/// </summary>
internal sealed class Adjoint(Lattice lattice, Execution execution) : IDisposable
{
    private readonly RecursionLaw law = new(lattice, execution);
    private readonly Scratch buckets = new(lattice.Top + 1);
    private readonly Scratch puts = new(lattice.Top + 2);
    private readonly Scratch change = new(lattice.Top + 2);
    private readonly (int Start, int Low, int Length)[] saved = new (int, int, int)[lattice.Rungs.Length];
    private Scratch prefixes = new(Math.Min(lattice.Rungs.Length * Math.Min(lattice.Top + 1, 32), 1 << 16));

    public void Dispose()
    {
        law.Dispose();
        buckets.Dispose();
        puts.Dispose();
        change.Dispose();
        prefixes.Dispose();
    }

    /// <summary>The change in the puts E[(K - L)+], in units, per unit of each row's probability: result[row x strikes + strike].</summary>
    public void Puts(ReadOnlySpan<Lanes> probabilities, Lanes negligible, ReadOnlySpan<double> strikes, Span<Lanes> result)
    {
        var suffix = puts.Span[..((int)Math.Ceiling(strikes[^1]) + 1)];
        AdjointKernel.Start(suffix);
        Forward(probabilities, negligible, suffix.Length - 1);

        var changes = change.Span;
        var stored = prefixes.Span;
        var firstOnLattice = lattice.Grains.Length > 0 ? -1 : Array.FindIndex(lattice.Rungs, rung => rung.Taps.Length > 0);
        for (var row = lattice.Rungs.Length - 1; row >= 0; row--)
        {
            var (count, taps) = lattice.Rungs[row];
            var slopes = result.Slice(row * strikes.Length, strikes.Length);
            if (taps.Length == 0)
            {
                slopes.Clear();
                continue;
            }

            // The prefix starts at its lowest bucket, so the suffix is never again needed further than that from a strike.
            var (start, low, length) = saved[row];
            AdjointKernel.AddName(suffix, changes, probabilities[row], taps);
            for (var k = 0; k < slopes.Length; k++)
                slopes[k] = AdjointKernel.Expect(stored.Slice(start, length), changes, strikes[k] - low);
            for (var i = 1; i < count && row != firstOnLattice; i++)
                AdjointKernel.AddName(suffix, changes, probabilities[row], taps);
        }
    }

    /// <summary>Saves, for each row, the distribution of the rows before it and of all but one of its own names.</summary>
    private void Forward(ReadOnlySpan<Lanes> probabilities, Lanes negligible, int length)
    {
        var band = new Band(buckets.Span[..Math.Min(length, buckets.Length)], negligible);
        law.AddGrains(ref band, probabilities);
        var used = 0;
        for (var row = 0; row < saved.Length; row++)
        {
            var (count, taps) = lattice.Rungs[row];
            if (taps.Length == 0)
                continue;
            if (count > 1)
                law.AddEqual(ref band, probabilities[row], count - 1, taps);

            var held = band.Held;
            if (used + held.Length > prefixes.Length)
            {
                using var full = prefixes;
                prefixes = new Scratch(2 * (used + held.Length));
                full.Span[..used].CopyTo(prefixes.Span);
            }

            held.CopyTo(prefixes.Span[used..]);
            saved[row] = (used, band.Low, held.Length);
            used += held.Length;
            RecursionKernel.AddName(ref band, probabilities[row], taps);
        }

        band.Clear();
    }
}

/// <summary>Integrates <see cref="Adjoint"/> over the scenarios: how each layer moves with the marginal of one name of each row.</summary>
internal sealed class SlopeIntegrator : IBlockObserver, IDisposable
{
    /// <summary>Slopes are taken no nearer than this to a probability of 0 or 1, where a threshold is infinite.</summary>
    private const double Edge = 1e-10;

    private readonly Plan plan;
    private readonly Adjoint? adjoint;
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
        adjoint = plan.Lattice is null ? null : new Adjoint(plan.Lattice, plan.Problem.Execution);
        strikes = Array.ConvertAll(plan.Layers.Strikes, strike => strike / (plan.Lattice?.Unit ?? 1));
        estimates = new Estimate[plan.Layers.Spreads.Length];
        (slopes, puts, sums) = (new(Rows), new(Rows * strikes.Length), new(Rows * strikes.Length));
        longestStep = plan.Exposure.Amounts.Max(amount => amount.Largest) / (plan.Lattice?.Unit ?? 1) + 1;
    }

    public Integrator Integrator { get; }

    private int Rows => plan.Exposure.Amounts.Length;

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
        var marginals = Integrator.Marginals;
        var nearest = 1.0;
        for (var i = 0; i < marginals.Length; i++)
        {
            marginals[i] = Math.Clamp(marginals[i], Edge, 1 - Edge);
            nearest = Math.Min(nearest, Math.Min(marginals[i], 1 - marginals[i]));
        }

        // A slope is an expectation given that the name is at its threshold, which for a safe name is far in the tail.
        sums.Span.Clear();
        Integrator.Integrate(years, plan.Sampling with { Tail = plan.Sampling.Tail * Math.Min(1, 3000 * nearest) }, estimates, this);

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
            adjoint!.Puts(probabilities, band.Negligible, strikes.AsSpan(first, active), put);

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
}
