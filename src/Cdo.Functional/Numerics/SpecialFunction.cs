using System.Numerics;
using MathNet.Numerics;

namespace Cdo.Functional.Numerics;

/// <summary>Special functions that .NET and MathNet lack, or give imprecisely where they are needed.</summary>
internal static class SpecialFunction
{
    /// <summary>ln(1 + x), precise for small x. The rounding of 1 + x cancels in the quotient.</summary>
    public static double LogP1(double x) =>
        1 + x is var u && u == 1 ? x
        : double.IsInfinity(u) ? u
        : Math.Log(u) * x / (u - 1);

    /// <summary>e^x - 1, precise for small x.</summary>
    public static double ExpM1(double x) =>
        Math.Exp(x) is var u && Math.Abs(x) > 0.5 ? u - 1
        : u == 1 ? x
        : (u - 1) * x / Math.Log(u);

    /// <summary>e^x K1(x). MathNet's own scaled function is wrong below 2.</summary>
    public static double ScaledBesselK1(double x) =>
        x > 2 ? SpecialFunctions.BesselK1e(x) : SpecialFunctions.BesselK1(x) * Math.Exp(x);

    /// <summary>ln(Gamma(a + 1/2) / Gamma(a)), without cancellation at large a.</summary>
    public static double LogGammaHalfStep(double a) =>
        a < 12
            ? SpecialFunctions.GammaLn(a + 0.5) - SpecialFunctions.GammaLn(a)
            : (0.5 * Math.Log(a)) + (a * LogP1(0.5 / a)) - 0.5 + Stirling(a + 0.5).Real - Stirling(a).Real;

    /// <summary>ln(a^a e^-a / Gamma(a)), without cancellation at large a.</summary>
    public static double LogGammaPeak(double a) =>
        a < 12
            ? (a * Math.Log(a)) - a - SpecialFunctions.GammaLn(a)
            : (0.5 * Math.Log(a / Math.Tau)) - Stirling(a).Real;

    /// <summary>ln(|Gamma(a + iy)|^2 / Gamma(a)^2), for a above zero: the recurrence up to 12, then Stirling's series.</summary>
    public static double LogGammaModulusRatio(double a, double y)
    {
        var product = 1.0;
        for (; a < 12; a++)
            product *= 1 + (y * y / (a * a));
        return ((a - 0.5) * LogP1(y * y / (a * a)))
            - (2 * y * Math.Atan(y / a))
            + (2 * (Stirling(new(a, y)).Real - Stirling(a).Real))
            - Math.Log(product);
    }

    /// <summary>ln Gamma(z) - (z - 1/2) ln z + z - ln(2 pi) / 2, to 1e-16 for |z| of at least 12.</summary>
    private static Complex Stirling(Complex z)
    {
        var inverse = Complex.Conjugate(z) * (1 / ((z.Real * z.Real) + (z.Imaginary * z.Imaginary)));
        var w = inverse * inverse;
        return inverse
            * (
                (1.0 / 12)
                + (
                    w
                    * (
                        (-1.0 / 360)
                        + (w * ((1.0 / 1260) + (w * ((-1.0 / 1680) + (w * ((1.0 / 1188) - (w * (691.0 / 360360))))))))
                    )
                )
            );
    }
}
