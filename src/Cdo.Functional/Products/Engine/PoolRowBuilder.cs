using System.Runtime.CompilerServices;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>
/// Gathers the rows of a <see cref="Pool"/>, one surviving obligor at a time. An obligor equal to the one before joins
/// its row. One that shares only its recovery or its curve reuses that, already resolved.
/// </summary>
internal sealed class PoolRowBuilder(ReadOnlySpan<Obligor> obligors, WorkBatch work)
{
    /// <summary>The obligor that was added last.</summary>
    private Obligor? previous;

    /// <summary>The row that holds it. Only its tiers come after.</summary>
    private int latestRow = Pool.NoRow;

    /// <summary>Long enough for the case in which no two obligors share a row.</summary>
    public PoolRow[] Buffer { get; } = new PoolRow[CountMostRows(obligors)];

    /// <summary>The number of rows at the start of <see cref="Buffer"/> that are filled.</summary>
    public int Count { get; private set; }

    public bool HasTiers { get; private set; }

    /// <summary>Adds an obligor whose names each have this share of the pool, and returns its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddSurvivor(Obligor obligor, double size)
    {
        var hasSameRecovery = obligor.Recovery == previous?.Recovery;
        if (hasSameRecovery && MatchesApartFromRecovery(obligor, previous!))
            Buffer[latestRow] = Buffer[latestRow] with { Count = Buffer[latestRow].Count + obligor.Count };
        else
            StartRow(obligor, size, hasSameRecovery);

        previous = obligor;
        return latestRow;
    }

    private static int CountMostRows(ReadOnlySpan<Obligor> obligors)
    {
        var rows = obligors.Length;
        foreach (var obligor in obligors)
        {
            if (obligor.Recovery is KrekelRecovery krekel)
                rows += krekel.Outcomes.Count;
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MatchesApartFromRecovery(Obligor obligor, Obligor other) =>
        obligor.Credit == other.Credit
        && obligor.Notional == other.Notional
        && obligor.Loading == other.Loading
        && obligor.Sector == other.Sector;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartRow(Obligor obligor, double size, bool hasSameRecovery)
    {
        var recovery = hasSameRecovery ? Buffer[latestRow].Recovery : obligor.Recovery.Resolve();
        var loss = hasSameRecovery ? Buffer[latestRow].Loss : recovery.Complement;
        var hasSameCurve = ReferenceEquals(obligor.Credit, previous?.Credit);
        var hazard = hasSameCurve ? Buffer[latestRow].Hazard : ResolveHazard(obligor);

        latestRow = Count;
        Buffer[latestRow] = new PoolRow(obligor.Count, size, recovery, loss, hazard, obligor.Loading, obligor.Sector);
        Count++;

        if (obligor.Recovery is KrekelRecovery)
            AddTiers((DiscreteDistribution)recovery);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RateCurve ResolveHazard(Obligor obligor)
    {
        var hazard = ((CreditCurve)obligor.Credit!).Resolve();
        work.Add(WorkCost.PoolHazardCurve(hazard.Knots.Length));
        return hazard;
    }

    /// <summary>
    /// Follows the latest row with a tier for each recovery but the highest. The outcomes descend, so the depth of tier
    /// j is the probability of outcome j and all after it.
    /// </summary>
    private void AddTiers(DiscreteDistribution recovery)
    {
        var row = Buffer[latestRow];
        var tiers = recovery.Outcomes.Count - 1;
        Buffer[latestRow] = row with { Tiers = tiers };
        for (var tier = 1; tier <= tiers; tier++)
        {
            var depth = recovery.Outcomes.Skip(tier).Sum(outcome => outcome.Probability);
            Buffer[latestRow + tier] = row with { Count = 0, Depth = depth };
        }

        Count += tiers;
        HasTiers |= tiers > 0;
    }
}
