namespace Cdo.Functional.Numerics;

/// <summary>Derivatives at zero of several values at once. The function gives null outside its range, where one-sided rules of the same order take over.</summary>
internal static class FiniteDifference
{
    public static double[]? FirstDerivative(Func<double, double[]?> f, double step) =>
        Apply(f, step, 1, [-0.5, 0, 0.5], [-1.5, 2, -0.5]);

    public static double[]? SecondDerivative(Func<double, double[]?> f, double step) =>
        Apply(f, step, 2, [1, -2, 1], [2, -5, 4, -1]);

    private static double[]? Apply(
        Func<double, double[]?> f,
        double step,
        int order,
        double[] central,
        double[] forward
    )
    {
        Dictionary<int, double[]?> known = [];
        double[]? At(int k) => known.TryGetValue(k, out var values) ? values : known[k] = f(k * step);
        double[]? Rule(double[] weights, int first, int direction)
        {
            var terms = weights
                .Select((weight, i) => (Weight: weight, Node: direction * (first + i)))
                .Where(term => term.Weight != 0)
                .ToArray();
            return terms.Reverse().All(term => At(term.Node) is not null)
                ?
                [
                    .. At(terms[0].Node)!
                        .Select(
                            (_, j) =>
                                terms.Sum(term => term.Weight * At(term.Node)![j]) / Math.Pow(direction * step, order)
                        ),
                ]
                : null;
        }

        return Rule(central, -1, 1) ?? Rule(forward, 0, 1) ?? Rule(forward, 0, -1);
    }
}
