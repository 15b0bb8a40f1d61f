using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The recursion of Andersen, Sidenius and Basu (2003), which is eqs. 9-11 of Cao et al. (2007). Given the common
/// factor, names default independently, so the pool's loss distribution is built one name at a time. Let P(j) be the
/// probability of losing j lattice units, starting from P(0) = 1. A name that defaults with conditional probability p,
/// and then loses w units, turns it into
/// <code>
/// P'(j) = (1 - p) P(j) + p P(j - w)
/// </code>
/// </summary>
/// <remarks>
/// <para>Three things are done for speed that the formula does not show.</para>
/// <para>
/// Lanes. The recursion is run once for each quadrature node of the factor, and only p differs between the runs. So
/// every p and every P(j) here is a vector of eight numbers, one lane for each node. Lanes never mix: read each
/// formula as if it were for one node.
/// </para>
/// <para>
/// Four names at once. Names that each lose one unit are added in fours, by applying the recursion four times on
/// paper: see <see cref="AddFourUnitNames"/>. Each bucket is then read and written once instead of four times.
/// </para>
/// <para>
/// Negligible buckets. Given the factor, nearly all the probability lies within a few standard deviations of the mean
/// loss. After each pass, <see cref="ConditionalLossBuckets.DropNegligibleBuckets"/> drops the buckets at either end
/// that hold almost nothing, and totals what it dropped for the error estimate. Later passes visit only those that are
/// left. Buckets above the highest strike are never made, since P'(j) needs nothing above j.
/// </para>
/// </remarks>
internal static class RecursionKernel
{
    private const int NamesPerPass = 4;

    /// <summary>
    /// Adds one name. Its default loses w units with probability g(w), because its recovery is random or its loss falls
    /// between two lattice points: P'(j) = (1 - p) P(j) + p sum over w of g(w) P(j - w).
    /// </summary>
    /// <param name="loss">The distribution P, which becomes P'.</param>
    /// <param name="p">The name's conditional default probability.</param>
    /// <param name="steps">Each w with its g(w), in ascending order of w.</param>
    [MethodImpl(CompileAlone)]
    public static void AddName(ref ConditionalLossBuckets loss, Lanes p, scoped ReadOnlySpan<LossStep> steps)
    {
        if (loss.IsEmpty)
            return;

        var buckets = loss.Buckets;
        var low = loss.Low;
        var survival = Lanes.One - p;
        var shortest = steps[0].Units;
        loss.High = (int)Math.Min((long)loss.High + steps[^1].Units, loss.Top);
        loss.Work.Add(WorkCost.RecursionPass(loss.High - low, steps.Length));

        // Downwards, so that P(j - w) is read before it is overwritten. One step and two are the usual cases, and have
        // loops of their own for as long as every j - w is a bucket that is held.
        var j = loss.High;
        if (steps.Length == 1)
        {
            for (; j - shortest >= low; j--)
                buckets[j] = MultiplyAdd(p, buckets[j - shortest], survival * buckets[j]);
        }
        else if (steps.Length == 2)
        {
            var longest = steps[1].Units;
            var losesShortest = p * steps[0].Probability;
            var losesLongest = p * steps[1].Probability;
            for (; j - longest >= low; j--)
            {
                var sum = MultiplyAdd(losesShortest, buckets[j - shortest], survival * buckets[j]);
                buckets[j] = MultiplyAdd(losesLongest, buckets[j - longest], sum);
            }
        }

        // The general formula, for the buckets that are left.
        for (; j >= low; j--)
        {
            var givenDefault = Lanes.Zero;
            for (var i = 0; i < steps.Length && j - steps[i].Units >= low; i++)
                givenDefault = MultiplyAdd(Broadcast(steps[i].Probability), buckets[j - steps[i].Units], givenDefault);

            buckets[j] = MultiplyAdd(p, givenDefault, survival * buckets[j]);
        }

        loss.DropNegligibleBuckets();
    }

    /// <summary>
    /// Adds one name whose loss given default depends on the factor. It defaults and loses w units with probability
    /// p(w), and otherwise survives: P'(j) = (1 - sum over w of p(w)) P(j) + sum over w of p(w) P(j - w).
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void AddName(ref ConditionalLossBuckets loss, scoped ReadOnlySpan<ConditionalLossStep> steps)
    {
        var survival = Lanes.One;
        var longest = 0;
        foreach (ref readonly var step in steps)
        {
            survival -= step.Probability;
            longest = Math.Max(longest, step.Units);
        }

        if (!loss.IsEmpty)
            loss.High = Math.Min(loss.High + longest, loss.Top);

        var buckets = loss.Buckets;
        var low = loss.Low;
        loss.Work.Add(WorkCost.ConditionalRecursionPass(loss.High - low, steps.Length));
        for (var j = loss.High; j >= low; j--)
        {
            var sum = survival * buckets[j];
            foreach (ref readonly var step in steps)
            {
                if (j - step.Units >= low)
                    sum = MultiplyAdd(step.Probability, buckets[j - step.Units], sum);
            }

            buckets[j] = sum;
        }

        loss.DropNegligibleBuckets();
    }

    /// <summary>Adds names that each lose one unit, four to a pass.</summary>
    [MethodImpl(CompileAlone)]
    public static void AddUnitNames(ref ConditionalLossBuckets loss, scoped ReadOnlySpan<Lanes> probabilities)
    {
        var cost = 0L;
        for (var i = 0; i < probabilities.Length && !loss.IsEmpty; i += NamesPerPass)
        {
            loss.High = Math.Min(loss.High + NamesPerPass, loss.Top);
            cost += WorkCost.FourNameRecursionPass(loss.High - loss.Low);

            // The last pass is filled up with names that never default.
            var firstPair = PairDefaults.Create(probabilities[i], ElementOrZero(probabilities, i + 1));
            var secondPair = PairDefaults.Create(
                ElementOrZero(probabilities, i + 2),
                ElementOrZero(probabilities, i + 3)
            );
            AddFourUnitNames(loss.HeldBuckets, firstPair, secondPair);
            loss.DropNegligibleBuckets();
        }

        loss.Work.Add(cost);
    }

    /// <summary>
    /// Four steps of the recursion in one pass. With ck the probability that exactly k of the four names default,
    /// <code>
    /// P'(j) = c0 P(j) + c1 P(j - 1) + c2 P(j - 2) + c3 P(j - 3) + c4 P(j - 4)
    /// </code>
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddFourUnitNames(Span<Lanes> buckets, PairDefaults first, PairDefaults second)
    {
        var c0 = first.None * second.None;
        var c1 = MultiplyAdd(first.None, second.One, first.One * second.None);
        var c2 = MultiplyAdd(first.None, second.Both, MultiplyAdd(first.One, second.One, first.Both * second.None));
        var c3 = MultiplyAdd(first.One, second.Both, first.Both * second.One);
        var c4 = first.Both * second.Both;

        // The pass runs upwards and overwrites P(j), so it carries P(j - 1) to P(j - 4) along in registers.
        Lanes oneBelow = default;
        Lanes twoBelow = default;
        Lanes threeBelow = default;
        Lanes fourBelow = default;
        foreach (ref var bucket in buckets)
        {
            var here = bucket;
            var sum = MultiplyAdd(c3, threeBelow, c4 * fourBelow);
            sum = MultiplyAdd(c2, twoBelow, sum);
            sum = MultiplyAdd(c1, oneBelow, sum);
            bucket = MultiplyAdd(c0, here, sum);

            fourBelow = threeBelow;
            threeBelow = twoBelow;
            twoBelow = oneBelow;
            oneBelow = here;
        }
    }

    /// <summary>
    /// Adds <paramref name="count"/> equal names that each lose <paramref name="step"/> units. The number of them that
    /// default is binomial: Cao et al. (2007), eq. 14.
    /// </summary>
    /// <remarks><paramref name="scratch"/> needs as many entries as the distribution has buckets.</remarks>
    [MethodImpl(CompileAlone)]
    public static void AddEqualNames(ref ConditionalLossBuckets loss, Lanes p, int count, int step, Span<Lanes> scratch)
    {
        if (loss.IsEmpty)
            return;

        var mostDefaults = Math.Min(count, (loss.Top - loss.Low) / step);
        var terms = BinomialKernel.ComputeProbabilities(p, count, mostDefaults, scratch, out var fewestDefaults);
        loss.Work.Add(WorkCost.BinomialProbabilities(terms.Length));
        Convolve(ref loss, terms, fewestDefaults, step);
    }

    /// <summary>
    /// Adds any independent loss, which is (first + i) x step units with probability terms[i]:
    /// P'(j) = sum over i of terms[i] P(j - (first + i) step).
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void Convolve(ref ConditionalLossBuckets loss, ReadOnlySpan<Lanes> terms, int first, int step)
    {
        var kept = DropNegligibleEnds(ref loss, terms, out var droppedFromStart);
        var firstKept = first + droppedFromStart;
        var low = loss.Low;
        var high = loss.High;
        if (loss.IsEmpty || kept.IsEmpty || low + ((long)firstKept * step) > loss.Top)
        {
            // No probability is left at or below the top.
            loss.Clear();
            loss.High = low - 1;
            return;
        }

        // Each old bucket spreads only to itself and those above it, so going downwards reads it before it is added to.
        var buckets = loss.Buckets;
        var leastLoss = firstKept * step;
        for (var j = high; j >= low; j--)
        {
            var old = buckets[j];
            if (old == Lanes.Zero)
            {
                loss.Work.Add(WorkCost.SkipEmptyBucket);
                continue;
            }

            loss.Work.Add(WorkCost.ConvolveBucket(kept.Length));
            buckets[j] = Lanes.Zero;
            var target = j + leastLoss;
            for (var i = 0; i < kept.Length && target < buckets.Length; i++)
            {
                buckets[target] = MultiplyAdd(old, kept[i], buckets[target]);
                target += step;
            }
        }

        var greatestLoss = (firstKept + kept.Length - 1L) * step;
        loss.Low = low + leastLoss;
        loss.High = (int)Math.Min(high + greatestLoss, loss.Top);
        loss.DropNegligibleBuckets();
    }

    /// <summary>The terms without the negligible ones at either end, which are counted as dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Lanes> DropNegligibleEnds(
        scoped ref ConditionalLossBuckets loss,
        ReadOnlySpan<Lanes> terms,
        out int start
    )
    {
        var end = terms.Length;
        while (end > 0 && Vector512.LessThanAll(Vector512.Abs(terms[end - 1]), loss.Negligible))
        {
            loss.Dropped += Vector512.Abs(terms[end - 1]);
            end--;
        }

        start = 0;
        while (start < end && Vector512.LessThanAll(Vector512.Abs(terms[start]), loss.Negligible))
        {
            loss.Dropped += Vector512.Abs(terms[start]);
            start++;
        }

        return terms[start..end];
    }
}
