using System.Numerics;
using MathNet.Numerics;

namespace Cdo.Functional.Numerics;

/// <summary>Special functions that .NET and MathNet lack, or give imprecisely where they are needed.</summary>
internal static class SpecialFunction
{
    /// <summary>From here on, six terms of Stirling's series give ln Gamma to 1e-16.</summary>
    private const double StirlingFrom = 12;

    /// <summary>Beyond this, e^x is far enough from 1 for the subtraction to lose nothing of note.</summary>
    private const double PlainExpFrom = 0.5;

    /// <summary>MathNet's scaled Bessel function is wrong below this.</summary>
    private const double ScaledBesselFrom = 2;

    /// <summary>
    /// ln(1 + x), precise for small x. With u the rounded 1 + x, it is x ln(u) / (u - 1), where the rounding cancels.
    /// </summary>
    public static double LogP1(double x)
    {
        var u = 1 + x;
        if (u == 1)
            return x;

        return double.IsInfinity(u) ? u : Math.Log(u) * x / (u - 1);
    }

    /// <summary>
    /// e^x - 1, precise for small x. With u the rounded e^x, it is x (u - 1) / ln(u), where the rounding cancels.
    /// </summary>
    public static double ExpM1(double x)
    {
        var u = Math.Exp(x);
        if (Math.Abs(x) > PlainExpFrom)
            return u - 1;

        return u == 1 ? x : (u - 1) * x / Math.Log(u);
    }

    /// <summary>e^x K1(x), where K1 is the modified Bessel function of the second kind.</summary>
    public static double ScaledBesselK1(double x) =>
        x > ScaledBesselFrom ? SpecialFunctions.BesselK1e(x) : SpecialFunctions.BesselK1(x) * Math.Exp(x);

    /// <summary>ln(Gamma(a + 1/2) / Gamma(a)), without cancellation at large a.</summary>
    public static double LogGammaHalfStep(double a)
    {
        if (a < StirlingFrom)
            return SpecialFunctions.GammaLn(a + 0.5) - SpecialFunctions.GammaLn(a);

        // Stirling's leading terms differ by a ln(a + 1/2) - (a - 1/2) ln a - 1/2.
        var leadingTerms = (0.5 * Math.Log(a)) + (a * LogP1(0.5 / a)) - 0.5;
        return leadingTerms + StirlingRemainder(a + 0.5).Real - StirlingRemainder(a).Real;
    }

    /// <summary>ln(a^a e^-a / Gamma(a)), without cancellation at large a.</summary>
    public static double LogGammaPeak(double a)
    {
        if (a < StirlingFrom)
            return (a * Math.Log(a)) - a - SpecialFunctions.GammaLn(a);

        return (0.5 * Math.Log(a / Math.Tau)) - StirlingRemainder(a).Real;
    }

    /// <summary>ln(|Gamma(a + iy)|^2 / Gamma(a)^2), for a above zero.</summary>
    public static double LogGammaModulusRatio(double a, double y)
    {
        // Since Gamma(z + 1) = z Gamma(z), raising a by one multiplies the ratio by 1 + y^2 / a^2.
        var growth = 1.0;
        while (a < StirlingFrom)
        {
            growth *= 1 + (y * y / (a * a));
            a++;
        }

        // Then Stirling's series, with ln(a + iy) = ln a + ln(1 + y^2 / a^2) / 2 + i atan(y / a).
        var fromModulus = (a - 0.5) * LogP1(y * y / (a * a));
        var fromArgument = 2 * y * Math.Atan(y / a);
        var fromRemainders = 2 * (StirlingRemainder(new Complex(a, y)).Real - StirlingRemainder(a).Real);
        return fromModulus - fromArgument + fromRemainders - Math.Log(growth);
    }

    /// <summary>
    /// ln Gamma(z) - ((z - 1/2) ln z - z + ln(2 pi) / 2), as the series 1 / (12 z) - 1 / (360 z^3) + ...
    /// </summary>
    private static Complex StirlingRemainder(Complex z)
    {
        var squaredModulus = (z.Real * z.Real) + (z.Imaginary * z.Imaginary);
        var inverse = Complex.Conjugate(z) * (1 / squaredModulus);
        var inverseSquared = inverse * inverse;

        var series = (1.0 / 1188) - (inverseSquared * (691.0 / 360360));
        series = (-1.0 / 1680) + (inverseSquared * series);
        series = (1.0 / 1260) + (inverseSquared * series);
        series = (-1.0 / 360) + (inverseSquared * series);
        series = (1.0 / 12) + (inverseSquared * series);
        return inverse * series;
    }
}
