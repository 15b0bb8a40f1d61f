using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// Takes a <see cref="LossIntegral"/> over the model's factors, one date at a time. For each block of eight nodes it
/// asks the model for the conditional default probabilities, asks the convolver for the conditional loss distribution,
/// reads the layers' payoffs from that, and adds them to the sums. It serves one thread.
/// </summary>
/// <remarks>
/// The main steps are never inlined. Together they would exhaust the JIT's budget for inlining, and the vector
/// operations within them would become calls.
/// </remarks>
internal sealed class FactorIntegrator : IDisposable
{
    /// <summary>However little a scenario weighs, it drops no bucket that holds more than this.</summary>
    private const double LargestDroppedBucket = 1e-5;

    // Buckets are dropped after each row is added, so the negligible probability is shared among
    // DropsPerRow x (rows + SpareRows) of them. Both are tuned. What is dropped is counted in the error.
    private const int DropsPerRow = 4;
    private const int SpareRows = 30;

    /// <summary>Keeps a denominator off zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>Tuned: scenarios of less probability may leave out as much as if they had this much.</summary>
    private const double LeastMass = 1e-4;

    /// <summary>Tuned: a panel is halved while its error is more than this share of the target.</summary>
    private const double PanelShareOfTarget = 0.125;

    /// <summary>A panel is halved this often at most, which bounds the work at a payoff that is never smooth.</summary>
    private const int MostHalvings = 12;

    /// <summary>Pooling leaves a slight roughness in the payoffs that is not worth chasing.</summary>
    private const int MostHalvingsWhenPooled = 4;

    private readonly LossIntegral integral;
    private readonly WorkMeter meter;
    private readonly WorkBatch work;
    private readonly LayerSums sums;

    /// <summary>The probability, times the weight of its scenario, below which a bucket may be dropped.</summary>
    private readonly double negligibleBucket;

    // The block in hand: a probability for each row, a call for each strike, and a payoff for each layer.
    private readonly Scratch blockProbabilities;
    private readonly Scratch blockCalls;
    private readonly Scratch blockPayoffs;

    private double years;
    private bool observerWantsMore;

    private FactorIntegrator(
        LossIntegral integral,
        FactorModel factorModel,
        LossConvolver? convolver,
        WorkBatch work,
        WorkMeter meter
    )
    {
        this.integral = integral;
        this.work = work;
        this.meter = meter;
        FactorModel = factorModel;
        Convolver = convolver;

        var rows = integral.Exposure.Rows;
        Marginals = new double[rows];
        StrikesInUnits = Array.ConvertAll(integral.Calls.Strikes, strike => strike / integral.LossUnit);
        negligibleBucket = integral.Discretisation.Negligible / (DropsPerRow * (SpareRows + rows));
        sums = new LayerSums(integral, meter);
        blockProbabilities = new Scratch(rows, meter);
        blockCalls = new Scratch(StrikesInUnits.Length, meter);
        blockPayoffs = new Scratch(integral.Calls.Spreads.Length, meter);
    }

    public FactorModel FactorModel { get; }

    /// <summary>None if the integral has no lattice: the conditional loss is then taken to be its mean.</summary>
    public LossConvolver? Convolver { get; }

    /// <summary>Each row's unconditional default probability at the date moved to.</summary>
    public double[] Marginals { get; }

    /// <summary>The strikes of the integral's calls, in lattice units.</summary>
    public double[] StrikesInUnits { get; }

    public static Fin<FactorIntegrator> Create(LossIntegral integral, WorkMeter meter)
    {
        var work = new WorkBatch(meter);
        work.Add(WorkCost.FactorIntegratorSetUp(integral.Exposure.Rows));

        var lossModel = integral.LossModel;
        if (lossModel.Copula.CreateFactorModel(lossModel.Pool, meter).Failed(out var factorModel, out var error))
            return error;
        if (integral.Lattice is not { } lattice)
            return new FactorIntegrator(integral, factorModel, convolver: null, work, meter);
        if (LossConvolver.Create(integral, lattice, factorModel.Clusters, meter).Failed(out var convolver, out error))
            return error;

        return new FactorIntegrator(integral, factorModel, convolver, work, meter);
    }

    /// <summary>Loads the marginals of a date, and makes the model ready for it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Fin<Unit> MoveTo(double dateInYears)
    {
        years = dateInYears;
        integral.LossModel.Pool.DefaultProbabilities(years, Marginals, meter);
        FactorModel.Distort(Marginals);
        return FactorModel.PrepareDate(years, meter);
    }

    /// <summary>
    /// The expected payoff of each layer of the integral's calls, at the date moved to. The next integral overwrites
    /// it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ReadOnlySpan<Estimate> Integrate(QuadratureSettings quadrature, IBlockObserver? observer = null)
    {
        sums.StartDate();
        if (StrikesInUnits.Length > 0)
        {
            // A model of one factor gives one set of scenarios. With two, there is a set for each node of the outer
            // one.
            foreach (var scenarios in FactorModel.Scenarios(years, Marginals, quadrature, meter))
                IntegrateAlongFactor(scenarios, observer);
        }

        return sums.FinishDate(integral.Exposure.ExpectLoss(Marginals));
    }

    public void Dispose()
    {
        sums.Dispose();
        blockProbabilities.Dispose();
        blockCalls.Dispose();
        blockPayoffs.Dispose();
        Convolver?.Dispose();
    }

    /// <summary>
    /// Adds blocks from the worst state towards the best, until the rest can add nothing that matters.
    /// </summary>
    private void IntegrateAlongFactor(FactorScenarios scenarios, IBlockObserver? observer)
    {
        var rule = scenarios.Rule;
        if (integral.LossModel.IsGranular && rule is PanelRule unsplit)
            rule = Kinks.SplitPanels(unsplit, scenarios, integral, blockProbabilities.Span, work);

        work.Add(WorkCost.FactorScenariosSetUp(Marginals.Length, blockPayoffs.Length));
        sums.StartScenarios();
        for (var block = 0; block < rule.BlockCount; block++)
        {
            if (rule is PanelRule panels)
            {
                AddPanel(scenarios, panels, panels.Edges[block], panels.Edges[block + 1], halvings: 0, observer);
            }
            else
            {
                var (nodes, ruleWeights) = rule.GetBlock(block);
                TryAddBlock(scenarios, nodes, ruleWeights, panelBudget: null, observer);
            }

            if (!observerWantsMore && IsRestNegligible(scenarios))
            {
                observer?.SkipGoodStates(scenarios, rule, block + 1);
                break;
            }
        }

        sums.FinishScenarios(scenarios, rule);
    }

    /// <summary>Adds one Gauss-Legendre panel, or its two halves if some payoff turns too sharply within it.</summary>
    private void AddPanel(
        FactorScenarios scenarios,
        PanelRule rule,
        double low,
        double high,
        int halvings,
        IBlockObserver? observer
    )
    {
        var (nodes, ruleWeights) = rule.GetPanel(low, high);
        if (TryAddBlock(scenarios, nodes, ruleWeights, ComputePanelBudget(halvings), observer))
            return;

        var middle = (low + high) / 2;
        AddPanel(scenarios, rule, low, middle, halvings + 1, observer);
        AddPanel(scenarios, rule, middle, high, halvings + 1, observer);
    }

    /// <summary>Adds eight scenarios to the sums, unless they are a panel whose error passes its budget.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryAddBlock(
        FactorScenarios scenarios,
        Lanes nodes,
        Lanes ruleWeights,
        double? panelBudget,
        IBlockObserver? observer
    )
    {
        work.Add(WorkCost.FactorBlock(Marginals.Length, blockPayoffs.Length));
        var weights = ruleWeights * scenarios.Mass;
        var probabilities = blockProbabilities.Span;
        scenarios.FillProbabilities(nodes, probabilities);

        var meanLoss = Lane.Dot(integral.Exposure.MeansPerProbability, probabilities);
        var dropThreshold = ComputeDropThreshold(weights);
        var distribution = Convolver is null ? default : Convolver.Convolve(probabilities, dropThreshold);
        var calls = Convolver is null ? EvaluateGranularCalls(meanLoss) : EvaluateCalls(meanLoss, distribution);
        var payoffs = EvaluatePayoffs(calls);

        var isTooRough = panelBudget is { } budget && ExceedsBudget(weights, payoffs, budget);
        if (!isTooRough)
        {
            sums.AddBlock(weights, payoffs, distribution.Dropped, isPanel: panelBudget is not null);
            observerWantsMore = observer?.Observe(scenarios, nodes, weights, probabilities, distribution) ?? false;
        }

        if (Convolver is not null)
            distribution.Clear();
        return !isTooRough;
    }

    /// <summary>The probability below which a bucket may be dropped: more, in a scenario that weighs less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes ComputeDropThreshold(Lanes weights)
    {
        var threshold = Lane.Broadcast(negligibleBucket) / (Vector512.Abs(weights) + Lane.Broadcast(Tiny));
        return Vector512.MinNative(Lane.Broadcast(LargestDroppedBucket), threshold);
    }

    /// <summary>By parity, E[(L - K)+] = E[L] - K + E[(K - L)+]. The put needs only the buckets below K.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> EvaluateCalls(Lanes meanLoss, scoped in ConditionalLossBuckets distribution)
    {
        var calls = blockCalls.Span;
        var strikes = integral.Calls.Strikes;
        var unit = Lane.Broadcast(integral.LossUnit);
        distribution.ComputePuts(StrikesInUnits, calls);
        for (var k = 0; k < strikes.Length; k++)
        {
            var putInUnits = calls[k];
            calls[k] = Lane.MultiplyAdd(putInUnits, unit, meanLoss - Lane.Broadcast(strikes[k]));
        }

        return calls;
    }

    /// <summary>An infinitely granular pool loses its conditional mean, so a call is (E[L] - K)+.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> EvaluateGranularCalls(Lanes meanLoss)
    {
        var calls = blockCalls.Span;
        var strikes = integral.Calls.Strikes;
        for (var k = 0; k < strikes.Length; k++)
            calls[k] = Vector512.MaxNative(meanLoss - Lane.Broadcast(strikes[k]), Lanes.Zero);
        return calls;
    }

    /// <summary>The calls in each layer's payoff. Its multiple of E[L] is known exactly, and is added last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> EvaluatePayoffs(ReadOnlySpan<Lanes> calls)
    {
        var payoffs = blockPayoffs.Span;
        var spreads = integral.Calls.Spreads;
        for (var layer = 0; layer < spreads.Length; layer++)
        {
            ref readonly var spread = ref spreads[layer];
            var lowerCall = spread.LowerWeight * calls[spread.LowerIndex];
            var upperCall = spread.UpperWeight * calls[spread.UpperIndex];
            payoffs[layer] = lowerCall - upperCall;
        }

        return payoffs;
    }

    /// <summary>The error above which a panel is halved once more.</summary>
    private double ComputePanelBudget(int halvings)
    {
        var target = integral.Discretisation.Target;
        if (integral.Approximation == Approximation.PooledSmallNames)
            return halvings < MostHalvingsWhenPooled ? target : double.PositiveInfinity;

        return halvings < MostHalvings ? PanelShareOfTarget * target : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ExceedsBudget(Lanes weights, ReadOnlySpan<Lanes> payoffs, double budget)
    {
        foreach (var payoff in payoffs)
        {
            if (PanelRule.EstimateError(weights * payoff) > budget)
                return true;
        }

        return false;
    }

    /// <summary>Calls only fall from here on, so the rest is at most the last payoff x the probability left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRestNegligible(FactorScenarios scenarios)
    {
        if (!integral.Exposure.FallsWithFactor)
            return false;

        var lastPayoff = 0.0;
        foreach (var payoff in blockPayoffs.Span)
            lastPayoff = Math.Max(lastPayoff, Math.Abs(payoff[Lane.Width - 1]));

        var probabilityLeft = Math.Abs(scenarios.Mass - sums.ProbabilityCovered);
        return lastPayoff * probabilityLeft < integral.Discretisation.Negligible * Math.Max(scenarios.Mass, LeastMass);
    }
}
