namespace Cdo.Functional.Numerics;

/// <summary>A distribution known by its density, eight values at a time. That is enough to integrate over it.</summary>
internal abstract record FactorDensity
{
    /// <summary>Where the density peaks, and how fast it changes there and further out.</summary>
    public abstract SteepRegion SteepRegion { get; }

    public abstract Lanes Density(Lanes x);

    /// <summary>An interval with at most <paramref name="tail"/> of the probability beyond each end.</summary>
    public abstract (double Low, double High) FindRange(double tail);
}
