using MathNet.Numerics;

namespace Cdo.Functional.Numerics;

/// <summary>The law of a random share between 0 and 1, such as a recovery rate.</summary>
internal abstract record RecoveryDistribution
{
    public abstract double Mean { get; }

    public abstract double Largest { get; }

    /// <summary>The least value above zero that it takes. Zero if it can be arbitrarily small.</summary>
    public virtual double SmallestPositive => 0;

    /// <summary>The law of one minus the share.</summary>
    public abstract RecoveryDistribution Complement { get; }

    public abstract double Moment(int order);

    /// <summary>E[(X - strike)+].</summary>
    public abstract double Excess(double strike);
}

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

internal sealed record BetaDistribution(double A, double B) : RecoveryDistribution
{
    public override double Mean => A / (A + B);

    public override double Largest => 1;

    public override RecoveryDistribution Complement => new BetaDistribution(B, A);

    /// <summary>The quantiles of ln(X / (1 - X)).</summary>
    public QuantileTable LogOdds(WorkMeter meter) =>
        new(
            x =>
                (
                    SpecialFunctions.BetaRegularized(A, B, 1 / (1 + Math.Exp(-x))),
                    SpecialFunctions.BetaRegularized(B, A, 1 / (1 + Math.Exp(x)))
                ),
            Math.Log(A / B),
            Math.Min(1, Math.Sqrt((1 / A) + (1 / B))),
            meter
        );

    public override double Moment(int order) =>
        order == 0 ? 1 : Moment(order - 1) * (A + order - 1) / (A + B + order - 1);

    public override double Excess(double strike) =>
        strike switch
        {
            <= 0 => Mean - strike,
            >= 1 => 0,
            _ => (Mean * SpecialFunctions.BetaRegularized(B, A + 1, 1 - strike))
                - (strike * SpecialFunctions.BetaRegularized(B, A, 1 - strike)),
        };
}
