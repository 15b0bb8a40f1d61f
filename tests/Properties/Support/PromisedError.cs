namespace Cdo.Properties;

/// <summary>
/// The largest error in a par spread, in basis points, that the manual allows at the default accuracy.
/// </summary>
internal static class PromisedError
{
    public static double OnExactLattice(double spreadBp) => Math.Max(0.01, 1e-5 * spreadBp);

    public static double OnInexactLattice(double spreadBp) => Math.Max(0.05, 1e-3 * spreadBp);
}
