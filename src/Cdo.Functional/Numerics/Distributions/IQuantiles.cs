namespace Cdo.Functional.Numerics;

/// <summary>A distribution that can be read both ways, one value at a time. It may serve only one thread.</summary>
internal interface IQuantiles
{
    /// <summary>The quantile, and its derivative with respect to the probability.</summary>
    (double Value, double Slope) QuantileAt(double probability);

    /// <summary>The probability below a point.</summary>
    double Cdf(double x);
}
