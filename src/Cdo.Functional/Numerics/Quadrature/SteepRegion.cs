namespace Cdo.Functional.Numerics;

/// <summary>A place where an integrand changes quickly, which quadrature panels must resolve.</summary>
/// <param name="Centre">Where it is.</param>
/// <param name="Scale">The length over which it changes there: 1 for the standard normal distribution.</param>
/// <param name="Growth">How much wider a panel may be for each unit of distance from the core.</param>
/// <param name="Reach">The distance from the centre beyond which the integrand is flat.</param>
/// <param name="Core">The distance from the centre within which panels stay at their narrowest.</param>
internal readonly record struct SteepRegion(
    double Centre,
    double Scale,
    double Growth,
    double Reach = double.PositiveInfinity,
    double Core = 0
)
{
    /// <summary>
    /// The width, in scales, that eight Gauss-Legendre nodes resolve. Tuned: it trades nodes for error.
    /// </summary>
    private const double ScalesPerPanel = 1.6;

    /// <summary>This region of z, seen as a region of the factor x, where z = offset - gain x.</summary>
    public SteepRegion InFactorTerms(double offset, double gain) =>
        new(Centre: (offset - Centre) / gain, Scale: Scale / gain, Growth, Reach: Reach / gain, Core: Core / gain);

    /// <summary>
    /// The widest panel that may start at <paramref name="x"/>, with <paramref name="density"/> times the usual nodes.
    /// It is narrowest + growth x (the distance from the core to the panel's nearer end).
    /// </summary>
    public double WidestPanelFrom(double x, double density)
    {
        var narrowest = ScalesPerPanel * Scale / density;
        var growth = Growth / density;
        var distance = Math.Abs(x - Centre);
        if (x > Centre)
            return distance > Reach ? double.PositiveInfinity : narrowest + (growth * Math.Max(0, distance - Core));

        // On the way in, the nearer end is x + width, so solve width = narrowest + growth (distance - width - Core).
        // One panel may always cross what is flat.
        var approaching = (narrowest + (growth * (distance - Core))) / (1 + growth);
        var flatStretch = distance - Reach;
        return Math.Max(Math.Max(narrowest, flatStretch), approaching);
    }
}
