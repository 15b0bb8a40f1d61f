using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>Cao et al. (2007), eqs. 23-25, for all names in one pass forward and one back.</summary>
internal sealed class RecursionAdjoint(Lattice lattice, WorkMeter meter) : IAdjoint
{
    private readonly RecursionConvolver law = new(lattice, meter);
    private readonly Scratch buckets = new(lattice.Top + 1);
    private readonly Scratch puts = new(lattice.Top + 4);
    private readonly Scratch change = new(lattice.Top + 4);
    private readonly PrefixDistributions prefixes = new(lattice.Names.Length, meter);

    public void Dispose()
    {
        law.Dispose();
        buckets.Dispose();
        puts.Dispose();
        change.Dispose();
        prefixes.Dispose();
    }

    public void ComputePuts(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> result
    ) => ComputePuts(response, probabilities, negligible, strikes, [1], result);

    /// <summary>The same, when the sum also holds an independent amount whose probabilities are <paramref name="others"/>.</summary>
    public void ComputePuts(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        ReadOnlySpan<double> others,
        Span<Lanes> result
    )
    {
        var pooled = lattice.Pooled.Length > 0;
        var suffix = puts.Span[..((int)Math.Ceiling(strikes[^1]) + (pooled ? 2 : 1))];
        AdjointKernel.Start(suffix, others);
        Forward(probabilities, negligible, suffix.Length - 1);

        var changes = change.Span;
        var firstOnLattice = pooled ? -1 : Array.FindIndex(lattice.Names, rung => rung.Steps.Length > 0);
        for (var row = lattice.Names.Length - 1; row >= 0; row--)
        {
            ref readonly var rung = ref lattice.Names[row];
            var slopes = result.Slice(row * strikes.Length, strikes.Length);
            if (rung.Steps.Length == 0)
            {
                slopes.Clear();
                continue;
            }

            var prefix = prefixes.Before(row, out var low);
            var (repeats, pass) = (row == firstOnLattice ? 1 : rung.Count, (10.0 + suffix.Length) * rung.Steps.Length);
            law.Work.Add((pass + ((5.0 + prefix.Length) * strikes.Length)) * (rung.Tiers?.Length ?? 1));
            if (response == AdjointResponse.Slope && rung.Tiers is null)
            {
                AdjointKernel.AddName(suffix, changes, probabilities[row], rung.Steps);
                AdjointKernel.Expect(prefix, changes, strikes, low, slopes);
                for (var i = 1; i < repeats; i++, law.Work.Add(pass))
                    AdjointKernel.AddName(suffix, changes, probabilities[row], rung.Steps);
                continue;
            }

            var taps = rung.Conditional(probabilities[row..]);
            for (var tier = 0; tier < (response == AdjointResponse.Slope ? rung.Tiers!.Length : 1); tier++)
            {
                AdjointKernel.Mix(
                    suffix,
                    response == AdjointResponse.Slope
                        ? Deeper(rung.Tiers!, tier)
                        : Array.ConvertAll(taps, tap => tap with { Probability = tap.Probability * tap.Step }),
                    changes
                );
                AdjointKernel.Expect(
                    prefix,
                    changes,
                    strikes,
                    low,
                    result.Slice((row + tier) * strikes.Length, strikes.Length)
                );
            }

            ConditionalLossStep[] withSurvival =
            [
                new(0, taps.Aggregate(Lanes.One, (rest, tap) => rest - tap.Probability)),
                .. taps,
            ];
            for (var i = 0; i < repeats; i++, law.Work.Add(pass))
                AdjointKernel.Mix(suffix, withSurvival, suffix);
        }

        if (pooled)
            Pooled(response, probabilities, negligible, strikes, suffix, result);
    }

    /// <summary>What happens when a default reaches a tier: its taps replace those of the tier before, or survival.</summary>
    private static ConditionalLossStep[] Deeper(LossStep[][] tiers, int tier) =>
        [
            .. tiers[tier].Select(tap => new ConditionalLossStep(tap.Step, Lane.Broadcast(tap.Probability))),
            .. (tier > 0 ? tiers[tier - 1] : [new LossStep(0, 1)]).Select(tap => new ConditionalLossStep(
                tap.Step,
                Lane.Broadcast(-tap.Probability)
            )),
        ];

    /// <summary>A pooled name moves the mean and variance of the sum, which act as the first two derivatives of a put in its strike.</summary>
    private void Pooled(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        ReadOnlySpan<Lanes> suffix,
        Span<Lanes> result
    )
    {
        var band = new ConditionalLossBuckets(buckets.Span, negligible, law.Work);
        law.AddPooledNames(ref band, probabilities);
        Span<Lanes> near = stackalloc Lanes[3];
        for (var k = 0; k < strikes.Length; k++)
        {
            law.Work.Add((3.0 * band.Held.Length) + (10.0 * lattice.Pooled.Length));
            AdjointKernel.Expect(band.Held, suffix, [strikes[k] - 1, strikes[k], strikes[k] + 1], band.Low, near);
            Lanes onMean = (near[0] - near[2]) / 2,
                onVariance = ((near[0] + near[2]) / 2) - near[1];
            foreach (var (row, count, first, second, _) in lattice.Pooled)
            {
                // A granular grain stands for a whole row, and has no variance.
                var (p, spread) = (probabilities[row], second > 0 ? -first * first : 0);
                var whole =
                    response == AdjointResponse.Slope
                        ? (onMean * first) + (onVariance * Lane.MultiplyAdd(p, Lane.Broadcast(2 * spread), second))
                        : p * ((near[1] * first) + (onMean * Lane.MultiplyAdd(p, Lane.Broadcast(spread), second)));
                result[(row * strikes.Length) + k] = whole * ((double)count / lattice.Owner(row).Count);
            }
        }

        band.Clear();
    }

    /// <summary>Saves, for each row, the distribution of the rows before it and of all but one of its own names.</summary>
    private void Forward(ReadOnlySpan<Lanes> probabilities, Lanes negligible, int length)
    {
        var band = new ConditionalLossBuckets(buckets.Span[..Math.Min(length, buckets.Length)], negligible, law.Work);
        law.AddPooledNames(ref band, probabilities);
        prefixes.Clear();
        for (var row = 0; row < lattice.Names.Length; row++)
        {
            ref readonly var rung = ref lattice.Names[row];
            if (rung.Steps.Length == 0)
                continue;
            if (rung.Count > 1)
                law.Add(ref band, rung, probabilities[row..], rung.Count - 1);
            prefixes.Keep(row, band);
            law.Add(ref band, rung, probabilities[row..], 1);
        }

        band.Clear();
    }
}
