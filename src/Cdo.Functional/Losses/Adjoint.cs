using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>The slopes of puts with respect to conditional default probabilities.</summary>
internal interface IAdjoint : IDisposable
{
    /// <summary>The change in each E[(K - L)+], in units, per unit of one name's probability: result[row x strikes + strike].</summary>
    void Puts(ReadOnlySpan<Lanes> probabilities, Lanes negligible, ReadOnlySpan<double> strikes, Span<Lanes> result);
}

/// <summary>
/// How each call E[(L - K)+] moves with the conditional default probability of one name of each row, in eight
/// scenarios at once: Cao et al. (2007), eqs. 23-25, for all names in one pass forward and one back.
/// </summary>
internal sealed class Adjoint(Lattice lattice, Execution execution) : IAdjoint
{
    private readonly RecursionLaw law = new(lattice, execution);
    private readonly Scratch buckets = new(lattice.Top + 1);
    private readonly Scratch puts = new(lattice.Top + 4);
    private readonly Scratch change = new(lattice.Top + 4);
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

    public void Puts(ReadOnlySpan<Lanes> probabilities, Lanes negligible, ReadOnlySpan<double> strikes, Span<Lanes> result) =>
        Puts(probabilities, negligible, strikes, [], result);

    /// <summary>The same, when the sum also holds an independent amount whose probabilities are <paramref name="others"/>.</summary>
    public void Puts(ReadOnlySpan<Lanes> probabilities, Lanes negligible, ReadOnlySpan<double> strikes, ReadOnlySpan<double> others, Span<Lanes> result)
    {
        var suffix = puts.Span[..((int)Math.Ceiling(strikes[^1]) + (lattice.Grains.Length > 0 ? 2 : 1))];
        AdjointKernel.Start(suffix, others.IsEmpty ? [1] : others);
        Forward(probabilities, negligible, suffix.Length - 1);

        var changes = change.Span;
        var stored = prefixes.Span;
        var firstOnLattice = lattice.Grains.Length > 0 ? -1 : Array.FindIndex(lattice.Rungs, rung => rung.Taps.Length > 0);
        for (var row = lattice.Rungs.Length - 1; row >= 0; row--)
        {
            var (count, taps, _) = lattice.Rungs[row];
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

        if (lattice.Grains.Length > 0)
            PooledSlopes(probabilities, negligible, strikes, suffix, result);
    }

    /// <summary>A pooled name moves the mean and variance of the sum, which act as the first two derivatives of a put in its strike.</summary>
    private void PooledSlopes(ReadOnlySpan<Lanes> probabilities, Lanes negligible, ReadOnlySpan<double> strikes, ReadOnlySpan<Lanes> suffix, Span<Lanes> result)
    {
        var band = new Band(buckets.Span, negligible);
        law.AddGrains(ref band, probabilities);
        for (var k = 0; k < strikes.Length; k++)
        {
            var strike = strikes[k] - band.Low;
            Lanes below = AdjointKernel.Expect(band.Held, suffix, strike - 1), above = AdjointKernel.Expect(band.Held, suffix, strike + 1);
            Lanes onMean = (below - above) / 2, onVariance = ((below + above) / 2) - AdjointKernel.Expect(band.Held, suffix, strike);
            foreach (var (row, count, first, second, _) in lattice.Grains)
            {
                var variance = second > 0 ? Lane.Fma(probabilities[row], Lane.All(-2 * first * first), second) : default;
                result[(row * strikes.Length) + k] = ((onMean * first) + (onVariance * variance)) * ((double)count / lattice.Rungs[row].Count);
            }
        }

        band.Clear();
    }

    /// <summary>Saves, for each row, the distribution of the rows before it and of all but one of its own names.</summary>
    private void Forward(ReadOnlySpan<Lanes> probabilities, Lanes negligible, int length)
    {
        var band = new Band(buckets.Span[..Math.Min(length, buckets.Length)], negligible);
        law.AddGrains(ref band, probabilities);
        var used = 0;
        for (var row = 0; row < saved.Length; row++)
        {
            var (count, taps, _) = lattice.Rungs[row];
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
