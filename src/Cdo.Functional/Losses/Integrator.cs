using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>Sees each block of scenarios that enters an integral, to accumulate more than layers from it.</summary>
internal interface IBlockObserver
{
    /// <summary>False if no better state can add anything.</summary>
    bool Accept(Strand strand, Lanes nodes, Lanes weights, ReadOnlySpan<Lanes> probabilities, scoped in Band band);
}

/// <summary>Integrates the calls of layers over a model's scenarios at one date, and bounds the error. It serves one thread.</summary>
internal sealed class Integrator : IDisposable
{
    private readonly Plan plan;
    private readonly Tab tab;
    private readonly double[] strikesInUnits;
    private readonly Scratch memory;

    /// <summary>For each layer, its integral and its error so far.</summary>
    private readonly double[] values;
    private readonly double[] errors;
    private Lanes dropped;
    private double covered;

    public Integrator(Plan plan)
    {
        (this.plan, tab) = (plan, new(plan.Meter));
        tab.Add(1000 + (50.0 * plan.Exposure.Amounts.Length));
        Conditioner = plan.Problem.Copula.Condition(plan.Problem.Pool);
        Law = plan.NewLaw(Conditioner);
        Marginals = new double[plan.Exposure.Amounts.Length];
        strikesInUnits = Array.ConvertAll(plan.Layers.Strikes, strike => strike / (plan.Lattice?.Unit ?? 1));
        (values, errors) = (new double[Count], new double[Count]);
        memory = new Scratch(Marginals.Length + strikesInUnits.Length + (3 * Count), plan.Meter);
    }

    public Conditioner Conditioner { get; }

    /// <summary>None for an infinitely granular pool, whose conditional loss is its mean.</summary>
    public ConditionalLaw? Law { get; }

    /// <summary>Each row's default probability at the date last integrated.</summary>
    public double[] Marginals { get; }

    private int Count => plan.Layers.Spreads.Length;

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
        Law?.Dispose();
    }

    /// <summary>Loads the marginals of a date.</summary>
    public void MoveTo(double years)
    {
        plan.Problem.Pool.DefaultProbabilities(years, Marginals);
        Conditioner.Distort(Marginals);
    }

    /// <summary>The expected payoff of each layer at the date moved to.</summary>
    public void Integrate(double years, Sampling sampling, Span<Estimate> results, IBlockObserver? observer = null)
    {
        Array.Clear(values);
        Array.Clear(errors);
        OuterSums.Clear();
        dropped = default;
        if (strikesInUnits.Length > 0)
        {
            foreach (var strand in Conditioner.Strands(years, Marginals, sampling))
                Walk(strand, sampling, observer);
        }

        var mean = plan.Exposure.Mean(Marginals);
        for (var i = 0; i < Count; i++)
        {
            var spread = plan.Layers.Spreads[i];
            var error = 1e-15 * Math.Abs(spread.MeanWeight * mean);
            if (spread.LowerWeight + spread.UpperWeight > 0)
            {
                // Beyond the rules' own errors: the buckets dropped, the tails cut off, and rounding.
                double lower = spread.LowerWeight * plan.Layers.Strikes[spread.Lower],
                    upper = spread.UpperWeight * plan.Layers.Strikes[spread.Upper];
                error +=
                    errors[i]
                    + ((sampling.Kinked ? 20 : 3) * EvenRule.Error(OuterSums[i]))
                    + (Vector512.Sum(dropped) * Math.Abs(upper - lower))
                    + (3 * plan.Resolution.Negligible)
                    + (2e-12 * plan.Layers.Bound)
                    + (4e-15 * (lower + upper));
            }

            results[i] = new Estimate(AbortException.UnlessFinite(values[i] + (spread.MeanWeight * mean)), error);
        }
    }

    private void Walk(Strand strand, Sampling sampling, IBlockObserver? observer)
    {
        var rule =
            sampling.Kinked && strand.Rule is PanelRule panels
                ? Kinks.Split(panels, strand, plan.Exposure.Means, plan.Layers.Strikes, Probabilities, tab)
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
                && left < plan.Resolution.Negligible * Math.Max(strand.Mass, 1e-4)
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
                rule is EvenRule ? EvenRule.Error(sums[i])
                : rule is PanelRule ? 0.6 * plan.Resolution.Target * strand.Mass
                : strand.Error * plan.Layers.Bound;
            if (strand.OuterNode is { } node)
                OuterSums[i] += Lanes.Zero.WithElement(node % Lane.Width, total);
        }
    }

    private bool AddPanel(Strand strand, PanelRule rule, double low, double high, int depth, IBlockObserver? observer)
    {
        if (Add(strand, rule.Panel(low, high), plan.PanelBudget(depth), observer) is { } observing)
            return observing;

        var middle = (low + high) / 2;
        AddPanel(strand, rule, low, middle, depth + 1, observer);
        return AddPanel(strand, rule, middle, high, depth + 1, observer);
    }

    /// <summary>Adds a block and says whether the observer wants more, or gives null for a panel whose error passes its budget.</summary>
    private bool? Add(Strand strand, (Lanes Nodes, Lanes Weights) block, double? budget, IBlockObserver? observer)
    {
        tab.Add(100 + (6 * Marginals.Length) + (10 * Count));
        var weights = block.Weights * strand.Mass;
        Span<Lanes> probabilities = Probabilities,
            calls = Calls,
            payoffs = Payoffs;
        strand.Fill(block.Nodes, probabilities);
        var mean = Lane.Dot(plan.Exposure.Means, probabilities);
        var band = Law is null
            ? default
            : Law.Build(
                probabilities,
                Vector512.MinNative(
                    Lane.All(1e-5),
                    Lane.All(plan.NegligibleBucket) / (Vector512.Abs(weights) + Lane.All(1e-300))
                )
            );
        if (Law is not null)
            band.Puts(strikesInUnits, calls);

        // Put-call parity: E[(L - K)+] = E[L] - K + E[(K - L)+].
        var strikes = plan.Layers.Strikes;
        for (var k = 0; k < strikes.Length; k++)
            calls[k] = Law is null
                ? Vector512.MaxNative(mean - Lane.All(strikes[k]), default)
                : Lane.Fma(calls[k], Lane.All(Law.Lattice.Unit), mean - Lane.All(strikes[k]));

        var spreads = plan.Layers.Spreads;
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
                sums[i] = Lane.Fma(weights, payoffs[i], sums[i]);
                errors[i] += budget is null ? 0 : PanelRule.Error(weights * payoffs[i]);
            }

            covered += Vector512.Sum(weights);
            dropped = Lane.Fma(Vector512.Abs(weights), band.Dropped, dropped);
            observing = observer?.Accept(strand, block.Nodes, weights, probabilities, band) ?? false;
        }

        if (Law is not null)
            band.Clear();
        return observing;
    }
}
