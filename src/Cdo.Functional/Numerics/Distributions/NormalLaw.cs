namespace Cdo.Functional.Numerics;

/// <summary>The standard normal law.</summary>
public sealed record NormalLaw : FactorLaw
{
    internal override Fin<Distribution> Resolve(string path, WorkMeter meter) => StandardNormal.Distribution;

    /// <inheritdoc/>
    protected internal override double Density(double x) => StandardNormal.Density(x);
}
