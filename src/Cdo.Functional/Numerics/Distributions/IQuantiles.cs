namespace Cdo.Functional.Numerics;

internal interface IQuantiles
{
    /// <summary>The quantile, and its derivative with respect to the probability.</summary>
    (double Value, double Slope) At(double probability);

    /// <summary>The probability below a point.</summary>
    double Cdf(double x);
}
