using Cdo.Functional.Kernels;
using Cdo.Functional.Market;

namespace Cdo.Functional.Products;

/// <summary>
/// The surviving names of a valid portfolio with credit curves, resolved for computation. Neighbouring equal names
/// share a row.
/// </summary>
internal sealed record Pool
{
    /// <summary>In <see cref="PoolRowOf"/>, the mark of a name that has defaulted.</summary>
    public const int NoRow = -1;

    private Pool() { }

    /// <summary>The rows of surviving names, each followed by its <see cref="PoolRow.Tiers"/>.</summary>
    public ReadOnlySpan<PoolRow> Rows => RowBuffer.AsSpan(0, RowCount);

    /// <summary>The row that holds each row of the portfolio, or <see cref="NoRow"/> if that has defaulted.</summary>
    public int[] PoolRowOf { get; private init; } = [];

    /// <summary>The rows of the portfolio.</summary>
    public ValueArray<Obligor> Obligors { get; private init; }

    /// <summary>The largest share of the pool that a surviving name has.</summary>
    public double LargestSize { get; private init; }

    /// <summary>The number of surviving names.</summary>
    public int SurvivorCount { get; private init; }

    /// <summary>The original notional, in money.</summary>
    public double Notional { get; private init; }

    /// <summary>The share of it that survives.</summary>
    public double Outstanding { get; private init; }

    /// <summary>What became of the rest.</summary>
    public PastDefaults Past { get; private init; }

    /// <summary>Whether any recovery depends on the state.</summary>
    public bool HasTiers { get; private init; }

    /// <summary>The rows, and any room that merging equal names left over: to trim it would cost a copy.</summary>
    private PoolRow[] RowBuffer { get; init; } = [];

    private int RowCount { get; init; }

    /// <summary>Resolves a valid portfolio in which every surviving name has a credit curve.</summary>
    public static Pool Create(Portfolio portfolio, WorkMeter meter)
    {
        var obligors = portfolio.Names.AsSpan();
        var notional = SumNotional(obligors);
        var work = new WorkBatch(meter);
        var rows = new PoolRowBuilder(obligors, work);
        var poolRowOf = new int[obligors.Length];

        var past = default(PastDefaults);
        var survivors = 0;
        var outstanding = 0.0;
        var largestSize = 0.0;
        for (var i = 0; i < obligors.Length; i++)
        {
            var obligor = obligors[i];
            var recoveryOutcomes = obligor.Recovery is DiscreteRecovery discrete ? discrete.Outcomes.Count : 0;
            work.Add(WorkCost.PoolObligor(recoveryOutcomes));

            var size = obligor.Notional / notional;
            if (obligor is { Defaulted: true, Recovery: FixedRecovery realised })
            {
                poolRowOf[i] = NoRow;
                past = past.AddDefaults(obligor.Count, size, realised.Rate);
                continue;
            }

            poolRowOf[i] = rows.AddSurvivor(obligor, size);
            survivors += obligor.Count;
            outstanding += obligor.Count * size;
            largestSize = Math.Max(largestSize, size);
        }

        return new Pool
        {
            RowBuffer = rows.Buffer,
            RowCount = rows.Count,
            HasTiers = rows.HasTiers,
            PoolRowOf = poolRowOf,
            Obligors = portfolio.Names,
            LargestSize = largestSize,
            SurvivorCount = survivors,
            Notional = notional,
            Outstanding = outstanding,
            Past = past,
        };
    }

    /// <summary>The same rows on other curves, one for each row.</summary>
    public Pool WithHazards(RateCurve[] hazards)
    {
        var rows = new PoolRow[hazards.Length];
        for (var i = 0; i < rows.Length; i++)
            rows[i] = RowBuffer[i] with { Hazard = hazards[i] };
        return this with { RowBuffer = rows };
    }

    /// <summary>
    /// Each row's probability of default within <paramref name="years"/>: 1 - e^(-H), where H is the integrated hazard.
    /// A tier has only its <see cref="PoolRow.Depth"/> of that.
    /// </summary>
    public void DefaultProbabilities(double years, Span<double> destination, WorkMeter meter)
    {
        var rows = Rows;
        meter.Spend(WorkCost.PoolDefaultProbabilities(rows.Length));

        // The kernel turns integrated hazards into probabilities in place.
        var values = destination[..rows.Length];
        for (var i = 0; i < rows.Length; i++)
            values[i] = rows[i].Hazard.IntegralTo(years);
        NormalKernel.ConvertToDefaultProbabilities(values);

        if (!HasTiers)
            return;

        for (var i = 0; i < rows.Length; i++)
            values[i] *= rows[i].Depth;
    }

    private static double SumNotional(ReadOnlySpan<Obligor> obligors)
    {
        var notional = 0.0;
        foreach (var obligor in obligors)
            notional += obligor.Count * obligor.Notional;
        return notional;
    }
}
