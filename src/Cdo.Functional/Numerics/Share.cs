using MathNet.Numerics;

namespace Cdo.Functional.Numerics;

/// <summary>The law of a random share between 0 and 1, such as a recovery rate.</summary>
internal abstract record Share
{
    public abstract double Mean { get; }

    public abstract double Largest { get; }

    /// <summary>The least value above zero that it takes. Zero if it can be arbitrarily small.</summary>
    public virtual double SmallestPositive => 0;

    /// <summary>The law of one minus the share.</summary>
    public abstract Share Complement { get; }

    public abstract double Moment(int order);

    /// <summary>E[(X - strike)+].</summary>
    public abstract double Excess(double strike);
}

/// <summary>A share that takes a few values, each with positive probability.</summary>
internal sealed record DiscreteShare(ValueArray<(double Value, double Probability)> Outcomes) : Share
{
    public override double Mean { get; } = Outcomes.Sum(o => o.Value * o.Probability);

    public override double Largest { get; } = Outcomes.Max(o => o.Value);

    public override double SmallestPositive { get; } = Outcomes.Min(o => o.Value > 0 ? o.Value : 1);

    public override Share Complement => new DiscreteShare([.. Outcomes.Select(o => (1 - o.Value, o.Probability))]);

    public static DiscreteShare Certain(double value) => new([(value, 1)]);

    public override double Moment(int order) => Outcomes.Sum(o => Math.Pow(o.Value, order) * o.Probability);

    public override double Excess(double strike) => Outcomes.Sum(o => Math.Max(0, o.Value - strike) * o.Probability);
}

internal sealed record BetaShare(double A, double B) : Share
{
    public override double Mean => A / (A + B);

    public override double Largest => 1;

    public override Share Complement => new BetaShare(B, A);

    public override double Moment(int order) => order == 0 ? 1 : Moment(order - 1) * (A + order - 1) / (A + B + order - 1);

    public override double Excess(double strike) => strike switch
    {
        <= 0 => Mean - strike,
        >= 1 => 0,
        _ => (Mean * SpecialFunctions.BetaRegularized(B, A + 1, 1 - strike)) - (strike * SpecialFunctions.BetaRegularized(B, A, 1 - strike)),
    };
}
