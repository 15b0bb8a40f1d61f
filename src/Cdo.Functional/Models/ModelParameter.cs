namespace Cdo.Functional.Models;

/// <summary>A number of a model that calibration may vary.</summary>
/// <param name="Name">Its key in a deal file.</param>
/// <param name="Value">Its value now.</param>
/// <param name="ValueAt">Its range, as an increasing map from [0, 1] along which prices change at a fairly even pace.</param>
/// <param name="WithValue">The model with another value.</param>
internal sealed record ModelParameter(
    string Name,
    double Value,
    Func<double, double> ValueAt,
    Func<double, Copula> WithValue
)
{
    /// <summary>Prices move with sqrt(1 - correlation) near 1, which the squared sine straightens.</summary>
    public static ModelParameter Correlation(
        double value,
        Func<double, Copula> with,
        string name = "correlation",
        double low = 0,
        double high = 1
    ) => new(name, value, u => u >= 1 ? high : low + ((high - low) * Math.Pow(Math.Sin(u * Math.PI / 2), 2)), with);

    public static ModelParameter Linear(
        string name,
        double value,
        double low,
        double high,
        Func<double, Copula> with
    ) => new(name, value, u => u >= 1 ? high : low + ((high - low) * u), with);

    /// <summary>Equal ratios of the distance above <paramref name="origin"/>.</summary>
    public static ModelParameter Geometric(
        string name,
        double value,
        double low,
        double high,
        Func<double, Copula> with,
        double origin = 0
    ) => new(name, value, u => origin + (low * Math.Pow(high / low, u)), with);

    /// <summary>The step of a finite difference, for a number far smaller than a correlation.</summary>
    public double? FixedStep { get; init; }
}
