namespace Cdo.Functional.Numerics;

/// <summary>
/// The law of a standardised factor: mean 0 and variance 1. To bring your own, derive a record and give its density.
/// That must have one peak, be smooth on each side of it, and integrate to 1.
/// </summary>
public abstract record FactorLaw : IValidated
{
    void IValidated.Validate(Check check) => Validate(check);

    internal virtual void Validate(Check check) { }

    /// <summary>The law in the form that kernels use. <paramref name="path"/> names it in errors.</summary>
    internal virtual Fin<Distribution> Resolve(string path, WorkMeter meter) =>
        TabulatedDistribution.Tabulate(Density, path, meter);

    /// <summary>
    /// The probability density at <paramref name="x"/>. It is sampled a few thousand times for each price.
    /// </summary>
    protected internal abstract double Density(double x);
}
