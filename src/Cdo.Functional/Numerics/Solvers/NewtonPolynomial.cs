namespace Cdo.Functional.Numerics;

/// <summary>
/// The polynomial through some points, in Newton's form: d0 + (x - x0) (d1 + (x - x1) (d2 + ...)).
/// </summary>
/// <param name="Nodes">x0, x1 and so on.</param>
/// <param name="Differences">d0, d1 and so on: the divided differences f[x0], f[x0, x1], ...</param>
internal readonly record struct NewtonPolynomial(double[] Nodes, double[] Differences)
{
    public static NewtonPolynomial Interpolate(double[] nodes, double[] values)
    {
        double[] differences = [.. values];
        for (var order = 1; order < differences.Length; order++)
        {
            for (var i = differences.Length - 1; i >= order; i--)
                differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
        }

        return new NewtonPolynomial(nodes, differences);
    }

    /// <summary>The value and the derivative, by Horner's rule.</summary>
    public (double Value, double Slope) Evaluate(double x)
    {
        var (nodes, differences) = this;
        var value = differences[^1];
        var slope = 0.0;
        for (var i = differences.Length - 2; i >= 0; i--)
        {
            var fromNode = x - nodes[i];
            slope = (slope * fromNode) + value;
            value = (value * fromNode) + differences[i];
        }

        return (value, slope);
    }
}
