namespace Cdo.Functional.Models;

/// <summary>A number of a model that calibration may vary.</summary>
/// <param name="Name">Its key in a deal file.</param>
/// <param name="Value">Its value in the model.</param>
/// <param name="ValueAt">
/// Its range, as an increasing map from positions in [0, 1], along which prices change at a fairly even pace.
/// </param>
/// <param name="WithValue">The model with another value.</param>
internal sealed record ModelParameter(
    string Name,
    double Value,
    Func<double, double> ValueAt,
    Func<double, Copula> WithValue
)
{
    /// <summary>The step of a finite difference, for a number far smaller than a correlation.</summary>
    public double? FixedStep { get; init; }

    /// <summary>The fixed step if there is one. Otherwise a correlation's, in proportion to a value above 1.</summary>
    public double ScaledStep => FixedStep ?? (ModelShift.CorrelationStep * Math.Max(1, Math.Abs(Value)));

    /// <summary>
    /// A correlation, whose value at position u is low + (high - low) sin^2(pi u / 2). Prices move with
    /// sqrt(1 - correlation) near 1, which the squared sine straightens.
    /// </summary>
    public static ModelParameter Correlation(
        double value,
        Func<double, Copula> withValue,
        string name = "correlation",
        double low = 0,
        double high = 1
    )
    {
        double CorrelationAt(double position)
        {
            var share = Math.Pow(Math.Sin(position * Math.PI / 2), 2);
            return position >= 1 ? high : low + ((high - low) * share);
        }

        return new ModelParameter(name, value, CorrelationAt, withValue);
    }

    /// <summary>A number whose value at position u is low + (high - low) u, and exactly high at the end.</summary>
    public static ModelParameter Linear(
        string name,
        double value,
        double low,
        double high,
        Func<double, Copula> withValue
    ) => new(name, value, position => position >= 1 ? high : low + ((high - low) * position), withValue);

    /// <summary>A number whose value at position u is origin + low (high / low)^u.</summary>
    public static ModelParameter Geometric(
        string name,
        double value,
        double low,
        double high,
        Func<double, Copula> withValue,
        double origin = 0
    ) => new(name, value, position => origin + (low * Math.Pow(high / low, position)), withValue);

    /// <summary>The move of the model that adds to this number.</summary>
    public ModelShift ToShift(double step) => new(Name, step, change => WithValue(Value + change));
}
