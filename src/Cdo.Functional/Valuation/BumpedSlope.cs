using Cdo.Functional.Numerics;
using LanguageExt.Common;

namespace Cdo.Functional.Valuation;

/// <summary>
/// Derivatives of the swaps' values by bumping and repricing. Where a bump to one side is out of range or cannot be
/// priced, a one-sided rule takes over. Only if neither side serves is there a fault.
/// </summary>
internal static class BumpedSlope
{
    /// <param name="revalue">The values after a bump of some size.</param>
    /// <param name="step">The size of one bump.</param>
    /// <param name="isInRange">Which bumps may be tried, if not all.</param>
    public static Fin<double[]> FirstDerivative(
        Func<double, Fin<double[]>> revalue,
        double step,
        Func<double, bool>? isInRange = null
    ) => Differentiate(revalue, isInRange, values => FiniteDifference.FirstDerivative(values, step));

    public static Fin<double[]> SecondDerivative(Func<double, Fin<double[]>> revalue, double step) =>
        Differentiate(revalue, isInRange: null, values => FiniteDifference.SecondDerivative(values, step));

    private static Fin<double[]> Differentiate(
        Func<double, Fin<double[]>> revalue,
        Func<double, bool>? isInRange,
        Func<Func<double, double[]?>, double[]?> applyRule
    )
    {
        List<Error> failures = [];
        double[]? ValuesOrNull(double bump)
        {
            if (isInRange is not null && !isInRange(bump))
                return null;
            if (revalue(bump).Failed(out var values, out var error))
                failures.Add(error);
            return values;
        }

        var derivative = applyRule(ValuesOrNull);
        if (failures.Find(failure => failure.EndsCall()) is { } fatal)
            return fatal;
        if (derivative is not null)
            return derivative;

        return failures.FirstOrDefault()
            ?? new Fault(FaultKind.NoAnswer, "", "a number that can move neither up nor down", "one inside its range");
    }
}
