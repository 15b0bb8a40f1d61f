namespace Cdo.Functional.Losses;

/// <summary>
/// The law of an amount that is a whole number of units: a share of the pool's notional, or a number of defaults.
/// </summary>
public sealed record LossDistribution
{
    internal LossDistribution(double unit, double[] probabilities, Approximation approximation)
    {
        Unit = unit;
        Probabilities = new ValueArray<double>(probabilities);
        Approximation = approximation;
    }

    /// <summary>The distance between amounts. It is 1 for a number of defaults.</summary>
    public double Unit { get; }

    /// <summary>The amount that past defaults have already brought.</summary>
    public double Realised { get; internal init; }

    /// <summary>
    /// Entry j is the probability of the amount <see cref="Realised"/> + j x <see cref="Unit"/>. They sum to 1.
    /// </summary>
    public ValueArray<double> Probabilities { get; }

    /// <summary>What stood in for the exact distribution, if anything.</summary>
    public Approximation Approximation { get; }

    /// <summary>The expected amount.</summary>
    public double Mean => Realised + Expect(new Layer(0, double.PositiveInfinity, 1));

    /// <summary>The law of an amount that is certain to be zero.</summary>
    internal static LossDistribution CertainlyZero() => new(unit: 1, probabilities: [1], Approximation.None);

    /// <summary>The expected payoff of a layer of the amount still to come. Bucket 0 pays nothing.</summary>
    internal double Expect(Layer layer)
    {
        var expectation = 0.0;
        for (var bucket = 1; bucket < Probabilities.Count; bucket++)
            expectation += Probabilities[bucket] * layer.Payoff(bucket * Unit);
        return expectation;
    }
}
