namespace Cdo.Functional.Numerics;

/// <summary>
/// The distribution of a random fraction X between 0 and 1, such as a recovery rate or the loss given default.
/// </summary>
internal abstract record RecoveryDistribution
{
    public abstract double Mean { get; }

    /// <summary>The greatest value that X takes, or comes arbitrarily near.</summary>
    public abstract double Largest { get; }

    /// <summary>The least value above zero that X takes. Zero if it can be arbitrarily small.</summary>
    public virtual double SmallestPositive => 0;

    /// <summary>The distribution of 1 - X.</summary>
    public abstract RecoveryDistribution Complement { get; }

    /// <summary>E[X^order].</summary>
    public abstract double Moment(int order);

    /// <summary>E[(X - strike)+].</summary>
    public abstract double ExpectedExcess(double strike);
}
