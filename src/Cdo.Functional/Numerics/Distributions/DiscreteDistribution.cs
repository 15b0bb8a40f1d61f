namespace Cdo.Functional.Numerics;

/// <summary>A fraction that takes a few values, each with positive probability.</summary>
internal sealed record DiscreteDistribution : RecoveryDistribution
{
    public DiscreteDistribution(ValueArray<(double Value, double Probability)> outcomes)
    {
        Outcomes = outcomes;
        SmallestPositive = 1;
        foreach (var (value, probability) in outcomes.AsSpan())
        {
            Mean += value * probability;
            Largest = Math.Max(Largest, value);
            if (value > 0)
                SmallestPositive = Math.Min(SmallestPositive, value);
        }
    }

    public ValueArray<(double Value, double Probability)> Outcomes { get; }

    public override double Mean { get; }

    public override double Largest { get; }

    /// <summary>1 if the fraction is always zero.</summary>
    public override double SmallestPositive { get; }

    public override RecoveryDistribution Complement =>
        IsCertain
            ? Certain(1 - Outcomes[0].Value)
            : new DiscreteDistribution([.. Outcomes.Select(outcome => (1 - outcome.Value, outcome.Probability))]);

    /// <summary>A fixed recovery is the usual case, and is spared the sums over outcomes.</summary>
    private bool IsCertain => Outcomes.Count == 1;

    /// <summary>The fraction that always has this value.</summary>
    public static DiscreteDistribution Certain(double value) => new(new ValueArray<(double, double)>([(value, 1)]));

    public override double Moment(int order) =>
        IsCertain ? Math.Pow(Outcomes[0].Value, order) : Average(value => Math.Pow(value, order));

    public override double ExpectedExcess(double strike) => Average(value => Math.Max(0, value - strike));

    /// <summary>E[f(X)].</summary>
    private double Average(Func<double, double> f) => Outcomes.Sum(outcome => outcome.Probability * f(outcome.Value));
}
