using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>Integrates the calls of layers over a model's scenarios at one date, and bounds the error. It serves one thread.</summary>
internal sealed class FactorIntegrator : IDisposable
{
    private readonly LossIntegral plan;
    private readonly WorkBatch tab;
    private readonly double[] strikesInUnits;
    private readonly Scratch memory;

    /// <summary>For each layer, its integral and its error so far.</summary>
    private readonly double[] values;
    private readonly double[] errors;
    private Lanes dropped;
    private double covered;

    public FactorIntegrator(LossIntegral plan)
    {
        (this.plan, tab) = (plan, new(plan.Meter));
        tab.Add(1000 + (50.0 * plan.Exposure.Amounts.Length));
        FactorModel = plan.LossModel.Copula.CreateFactorModel(plan.LossModel.Pool, plan.LossModel.Pool.Meter).OrAbort();
        Convolver = plan.CreateConvolver(FactorModel);
        Marginals = new double[plan.Exposure.Amounts.Length];
        strikesInUnits = Array.ConvertAll(plan.Calls.Strikes, strike => strike / (plan.Lattice?.Unit ?? 1));
        (values, errors) = (new double[Count], new double[Count]);
        memory = new Scratch(Marginals.Length + strikesInUnits.Length + (3 * Count), plan.Meter);
    }

    public FactorModel FactorModel { get; }

    /// <summary>None for an infinitely granular pool, whose conditional loss is its mean.</summary>
    public LossConvolver? Convolver { get; }

    /// <summary>Each row's default probability at the date last integrated.</summary>
    public double[] Marginals { get; }

    private int Count => plan.Calls.Spreads.Length;

    private Span<Lanes> Probabilities => memory.Span[..Marginals.Length];

    private Span<Lanes> Calls => memory.Span.Slice(Marginals.Length, strikesInUnits.Length);

    private Span<Lanes> Payoffs => memory.Span[^(3 * Count)..^(2 * Count)];

    /// <summary>The sums of the current strand, by node modulo 8.</summary>
    private Span<Lanes> Sums => memory.Span[^(2 * Count)..^Count];

    /// <summary>The sums of whole strands, by outer node modulo 8.</summary>
    private Span<Lanes> OuterSums => memory.Span[^Count..];

    public void Dispose()
    {
        memory.Dispose();
        Convolver?.Dispose();
    }

    /// <summary>Loads the marginals of a date.</summary>
    public void MoveTo(double years)
    {
        plan.LossModel.Pool.DefaultProbabilities(years, Marginals, plan.LossModel.Pool.Meter);
        FactorModel.Distort(Marginals);
        FactorModel.PrepareDate(years, plan.Meter).OrAbort();
    }

    /// <summary>The expected payoff of each layer at the date moved to.</summary>
    public void Integrate(
        double years,
        QuadratureSettings sampling,
        Span<Estimate> results,
        IBlockObserver? observer = null
    )
    {
        Array.Clear(values);
        Array.Clear(errors);
        OuterSums.Clear();
        dropped = default;
        if (strikesInUnits.Length > 0)
        {
            foreach (var strand in FactorModel.Scenarios(years, Marginals, sampling, plan.Meter))
                Walk(strand, sampling, observer);
        }

        var mean = plan.Exposure.Mean(Marginals);
        for (var i = 0; i < Count; i++)
        {
            var spread = plan.Calls.Spreads[i];
            var error = 1e-15 * Math.Abs(spread.MeanWeight * mean);
            if (spread.LowerWeight + spread.UpperWeight > 0)
            {
                // Beyond the rules' own errors: the buckets dropped, the tails cut off, and rounding.
                double lower = spread.LowerWeight * plan.Calls.Strikes[spread.Lower],
                    upper = spread.UpperWeight * plan.Calls.Strikes[spread.Upper];
                error +=
                    errors[i]
                    + ((sampling.Kinked ? 20 : 3) * TrapezoidRule.Error(OuterSums[i]))
                    + (Vector512.Sum(dropped) * Math.Abs(upper - lower))
                    + (3 * plan.Discretisation.Negligible)
                    + (2e-12 * plan.Calls.Bound)
                    + (4e-15 * (lower + upper));
            }

            results[i] = new Estimate(AbortException.UnlessFinite(values[i] + (spread.MeanWeight * mean)), error);
        }
    }

    private void Walk(FactorScenarios strand, QuadratureSettings sampling, IBlockObserver? observer)
    {
        var rule =
            sampling.Kinked && strand.Rule is PanelRule panels
                ? Kinks.Split(panels, strand, plan.Exposure.Means, plan.Calls.Strikes, Probabilities, tab)
                : strand.Rule;
        var sums = Sums;
        sums.Clear();
        tab.Add(100 + (10 * Marginals.Length) + (30 * Count));
        covered = 0;
        for (var block = 0; block < rule.Blocks; block++)
        {
            var observing = rule is PanelRule panel
                ? AddPanel(strand, panel, panel.Edges[block], panel.Edges[block + 1], 0, observer)
                : Add(strand, rule.Block(block), null, observer) is true;

            // Calls only fall from here on, so the last node bounds all that is left.
            var last = 0.0;
            foreach (var payoff in Payoffs)
                last = Math.Max(last, Math.Abs(payoff[Lane.Width - 1]));
            var left = last * Math.Abs(strand.Mass - covered);
            if (
                !observing
                && left < plan.Discretisation.Negligible * Math.Max(strand.Mass, 1e-4)
                && plan.Exposure.FallsWithFactor
            )
                break;
        }

        for (var i = 0; i < sums.Length; i++)
        {
            var total = Vector512.Sum(sums[i]);
            values[i] += total;

            // A panel's own estimate can miss a turn near its edge, so a few times its budget is always counted.
            errors[i] +=
                rule is TrapezoidRule ? TrapezoidRule.Error(sums[i])
                : rule is PanelRule ? 0.6 * plan.Discretisation.Target * strand.Mass
                : strand.Error * plan.Calls.Bound;
            if (strand.OuterNode is { } node)
                OuterSums[i] += Lanes.Zero.WithElement(node % Lane.Width, total);
        }
    }

    private bool AddPanel(
        FactorScenarios strand,
        PanelRule rule,
        double low,
        double high,
        int depth,
        IBlockObserver? observer
    )
    {
        if (Add(strand, rule.Panel(low, high), plan.PanelBudget(depth), observer) is { } observing)
            return observing;

        var middle = (low + high) / 2;
        AddPanel(strand, rule, low, middle, depth + 1, observer);
        return AddPanel(strand, rule, middle, high, depth + 1, observer);
    }

    /// <summary>Adds a block and says whether the observer wants more, or gives null for a panel whose error passes its budget.</summary>
    private bool? Add(
        FactorScenarios strand,
        (Lanes Nodes, Lanes Weights) block,
        double? budget,
        IBlockObserver? observer
    )
    {
        tab.Add(100 + (6 * Marginals.Length) + (10 * Count));
        var weights = block.Weights * strand.Mass;
        Span<Lanes> probabilities = Probabilities,
            calls = Calls,
            payoffs = Payoffs;
        strand.FillProbabilities(block.Nodes, probabilities);
        var mean = Lane.Dot(plan.Exposure.Means, probabilities);
        var band = Convolver is null
            ? default
            : Convolver.Convolve(
                probabilities,
                Vector512.MinNative(
                    Lane.Broadcast(1e-5),
                    Lane.Broadcast(plan.NegligibleBucket) / (Vector512.Abs(weights) + Lane.Broadcast(1e-300))
                )
            );
        if (Convolver is not null)
            band.Puts(strikesInUnits, calls);

        // Put-call parity: E[(L - K)+] = E[L] - K + E[(K - L)+].
        var strikes = plan.Calls.Strikes;
        for (var k = 0; k < strikes.Length; k++)
            calls[k] = Convolver is null
                ? Vector512.MaxNative(mean - Lane.Broadcast(strikes[k]), default)
                : Lane.MultiplyAdd(calls[k], Lane.Broadcast(Convolver.Lattice.Unit), mean - Lane.Broadcast(strikes[k]));

        var spreads = plan.Calls.Spreads;
        var accepted = true;
        for (var i = 0; i < spreads.Length; i++)
        {
            payoffs[i] =
                (spreads[i].LowerWeight * calls[spreads[i].Lower]) - (spreads[i].UpperWeight * calls[spreads[i].Upper]);
            accepted = accepted && !(budget is { } most && PanelRule.Error(weights * payoffs[i]) > most);
        }

        bool? observing = null;
        if (accepted)
        {
            var sums = Sums;
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] = Lane.MultiplyAdd(weights, payoffs[i], sums[i]);
                errors[i] += budget is null ? 0 : PanelRule.Error(weights * payoffs[i]);
            }

            covered += Vector512.Sum(weights);
            dropped = Lane.MultiplyAdd(Vector512.Abs(weights), band.Dropped, dropped);
            observing = observer?.Accept(strand, block.Nodes, weights, probabilities, band) ?? false;
        }

        if (Convolver is not null)
            band.Clear();
        return observing;
    }
}
