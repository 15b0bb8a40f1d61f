namespace Cdo.Functional.Numerics;

/// <summary>A share that takes a few values, each with positive probability.</summary>
internal sealed record DiscreteDistribution : RecoveryDistribution
{
    public DiscreteDistribution(ValueArray<(double Value, double Probability)> outcomes)
    {
        Outcomes = outcomes;
        foreach (var (value, probability) in outcomes.AsSpan())
            (Mean, Largest, SmallestPositive) = (
                Mean + (value * probability),
                Math.Max(Largest, value),
                Math.Min(SmallestPositive, value > 0 ? value : 1)
            );
    }

    public ValueArray<(double Value, double Probability)> Outcomes { get; }

    public override double Mean { get; }

    public override double Largest { get; }

    public override double SmallestPositive { get; } = 1;

    public override RecoveryDistribution Complement =>
        Outcomes is [var only]
            ? Certain(1 - only.Value)
            : new DiscreteDistribution([.. Outcomes.Select(o => (1 - o.Value, o.Probability))]);

    public static DiscreteDistribution Certain(double value) => new(new ValueArray<(double, double)>([(value, 1)]));

    public override double Moment(int order) =>
        Outcomes is [var only] ? Math.Pow(only.Value, order) : Sum(value => Math.Pow(value, order));

    public override double Excess(double strike) => Sum(value => Math.Max(0, value - strike));

    private double Sum(Func<double, double> f) => Outcomes.Sum(outcome => outcome.Probability * f(outcome.Value));
}
