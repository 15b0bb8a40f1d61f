namespace Cdo.Functional.Numerics;

/// <summary>
/// Calls a density that may be a user's own, and so may throw or give nonsense. It notes the first bad sample, and from
/// then on gives zero without calling the density, so that the search or sweep under way soon ends.
/// </summary>
internal sealed class DensitySampler(Func<double, double> density, WorkMeter meter)
{
    private readonly WorkBatch work = new(meter);

    /// <summary>What was found at the first bad sample, in the words of a fault. Null while all are good.</summary>
    public string? FirstFailure { get; private set; }

    /// <summary>The density at x: always finite, and never negative.</summary>
    public double SampleAt(double x)
    {
        if (FirstFailure is not null)
            return 0;

        work.Add(WorkCost.DensitySample);
        double value;
        try
        {
            value = density(x);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            FirstFailure = $"a density that failed at {Text.Show(x)}: {error.Message}";
            return 0;
        }

        if (value is >= 0 and < double.PositiveInfinity)
            return value;

        FirstFailure = $"a density of {Text.Show(value)} at {Text.Show(x)}";
        return 0;
    }
}
