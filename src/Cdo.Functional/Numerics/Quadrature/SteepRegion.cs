namespace Cdo.Functional.Numerics;

/// <summary>A place where an integrand changes quickly, which quadrature panels must resolve.</summary>
/// <param name="Centre">Where it is.</param>
/// <param name="Scale">The length over which it changes there: 1 for the standard normal law.</param>
/// <param name="Growth">How much wider a panel may be for each unit of distance from the core.</param>
/// <param name="Reach">The distance from the centre beyond which the feature is flat.</param>
/// <param name="Core">The distance from the centre within which panels stay at their narrowest.</param>
internal readonly record struct SteepRegion(
    double Centre,
    double Scale,
    double Growth,
    double Reach = double.PositiveInfinity,
    double Core = 0
)
{
    /// <summary>The width, in scales, that eight Gauss-Legendre nodes resolve.</summary>
    private const double PanelScales = 1.6;

    /// <summary>This feature of z, seen as a feature of x, where z = offset - gain x.</summary>
    public SteepRegion Through(double offset, double gain) =>
        new((offset - Centre) / gain, Scale / gain, Growth, Reach / gain, Core / gain);

    /// <summary>The widest panel that may start at <paramref name="x"/>, with <paramref name="density"/> times the usual nodes.</summary>
    public double PanelFrom(double x, double density)
    {
        var (narrowest, growth) = (PanelScales * Scale / density, Growth / density);
        var distance = Math.Abs(x - Centre);
        if (x > Centre)
            return distance > Reach ? double.PositiveInfinity : narrowest + (growth * Math.Max(0, distance - Core));

        // On the way in, the panel's far end is its nearest to the feature.
        return Math.Max(
            Math.Max(narrowest, distance - Reach),
            (narrowest + (growth * (distance - Core))) / (1 + growth)
        );
    }
}
