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
