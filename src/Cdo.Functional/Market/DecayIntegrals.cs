using System.Runtime.CompilerServices;

namespace Cdo.Functional.Market;

/// <summary>The two integrals, for u from 0 to 1, of which the ISDA standard model's legs are made.</summary>
/// <param name="OfConstant">I0(x), the integral of e^(-x u). It is (1 - e^(-x)) / x.</param>
/// <param name="OfTime">I1(x), the integral of u e^(-x u). It is (I0(x) - e^(-x)) / x.</param>
internal readonly record struct DecayIntegrals(double OfConstant, double OfTime)
{
    /// <summary>
    /// The closed forms cancel near x = 0, so series take over below this size. Here the first terms that they leave
    /// out, x^6 / 5040 and x^5 / 840, are 2e-16 and 1e-13.
    /// </summary>
    private const double SeriesLimit = 0.01;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DecayIntegrals Evaluate(double x)
    {
        if (Math.Abs(x) < SeriesLimit)
            return SumSeries(x);

        var decay = Math.Exp(-x);
        var ofConstant = (1 - decay) / x;
        var ofTime = (ofConstant - decay) / x;
        return new DecayIntegrals(ofConstant, ofTime);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DecayIntegrals SumSeries(double x)
    {
        // I0(x) = 1 - x/2 + x^2/6 - x^3/24 + x^4/120 - x^5/720
        var ofConstant = 1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4 * (1 - (x / 5 * (1 - (x / 6)))))))));

        // I1(x) = 1/2 - x/3 + x^2/8 - x^3/30 + x^4/144
        var ofTime = 0.5 - (x * ((1.0 / 3) - (x * (0.125 - (x * ((1.0 / 30) - (x / 144)))))));
        return new DecayIntegrals(ofConstant, ofTime);
    }
}
