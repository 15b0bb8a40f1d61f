namespace Cdo.Functional.Numerics;

/// <summary>
/// Derivatives at zero of several values at once, with an error of order step^2. The function gives null outside its
/// range, where a one-sided rule takes over from the central one. If no rule fits, the derivative is null too.
/// </summary>
internal static class FiniteDifference
{
    /// <summary>(f(h) - f(-h)) / 2h, or else (-3 f(0) + 4 f(h) - f(2h)) / 2h for h of either sign.</summary>
    public static double[]? FirstDerivative(Func<double, double[]?> f, double step)
    {
        Term[] central = [new(Node: -1, Weight: -0.5), new(Node: 1, Weight: 0.5)];
        Term[] oneSided = [new(Node: 0, Weight: -1.5), new(Node: 1, Weight: 2), new(Node: 2, Weight: -0.5)];
        return Differentiate(f, step, order: 1, central, oneSided);
    }

    /// <summary>(f(-h) - 2 f(0) + f(h)) / h^2, or else (2 f(0) - 5 f(h) + 4 f(2h) - f(3h)) / h^2 likewise.</summary>
    public static double[]? SecondDerivative(Func<double, double[]?> f, double step)
    {
        Term[] central = [new(Node: -1, Weight: 1), new(Node: 0, Weight: -2), new(Node: 1, Weight: 1)];
        Term[] oneSided =
        [
            new(Node: 0, Weight: 2),
            new(Node: 1, Weight: -5),
            new(Node: 2, Weight: 4),
            new(Node: 3, Weight: -1),
        ];
        return Differentiate(f, step, order: 2, central, oneSided);
    }

    private static double[]? Differentiate(
        Func<double, double[]?> f,
        double step,
        int order,
        Term[] central,
        Term[] oneSided
    )
    {
        // A value is often a whole price, so the rules share those that they have in common.
        Dictionary<int, double[]?> valuesByNode = [];
        double[]? ValuesAt(int node)
        {
            if (!valuesByNode.TryGetValue(node, out var values))
            {
                values = f(node * step);
                valuesByNode[node] = values;
            }

            return values;
        }

        return ApplyRule(central, direction: 1, ValuesAt, step, order)
            ?? ApplyRule(oneSided, direction: 1, ValuesAt, step, order)
            ?? ApplyRule(oneSided, direction: -1, ValuesAt, step, order);
    }

    /// <summary>The sum of weight x f(node h) / h^order, for h = direction x step. Null if f lacks a node.</summary>
    private static double[]? ApplyRule(
        Term[] terms,
        int direction,
        Func<int, double[]?> valuesAt,
        double step,
        int order
    )
    {
        // From the last node, which is the furthest and so the likeliest to be out of range.
        var valuesByTerm = new double[terms.Length][];
        for (var i = terms.Length - 1; i >= 0; i--)
        {
            var values = valuesAt(direction * terms[i].Node);
            if (values is null)
                return null;

            valuesByTerm[i] = values;
        }

        var divisor = Math.Pow(direction * step, order);
        var derivatives = new double[valuesByTerm[0].Length];
        for (var j = 0; j < derivatives.Length; j++)
        {
            var sum = 0.0;
            for (var i = 0; i < terms.Length; i++)
                sum += terms[i].Weight * valuesByTerm[i][j];

            derivatives[j] = sum / divisor;
        }

        return derivatives;
    }

    /// <summary>A rule's weight on the function at a whole number of steps from zero.</summary>
    private sealed record Term(int Node, double Weight);
}
