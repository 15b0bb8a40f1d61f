namespace Cdo.Testing;

/// <summary>Assertions on numbers, within a tolerance. A NaN fails every one.</summary>
internal static class Near
{
    /// <summary>|expected - actual| ≤ tolerance.</summary>
    public static void Equal(double expected, double actual, double tolerance)
    {
        var distance = Math.Abs(expected - actual);
        Assert.True(
            distance <= tolerance,
            $"expected {expected:R}, got {actual:R}: {distance:G3} apart, over {tolerance:G3}"
        );
    }

    /// <summary>|expected - actual| ≤ tolerance × |expected|.</summary>
    public static void Relative(double expected, double actual, double tolerance) =>
        Equal(expected, actual, tolerance * Math.Abs(expected));

    /// <summary>smaller ≤ larger + tolerance.</summary>
    public static void AtMost(double smaller, double larger, double tolerance = 0) =>
        Assert.True(smaller <= larger + tolerance, $"{smaller:R} is above {larger:R}");

    /// <summary>Each pair of par spreads agrees within the errors that the two report, and an allowance.</summary>
    public static void Spreads(
        IEnumerable<SwapPrice> expected,
        IEnumerable<SwapPrice> actual,
        double allowanceBp = 1e-9
    )
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (expectedPrice, actualPrice) in Enumerable.Zip(expected, actual))
        {
            var toleranceBp = expectedPrice.ErrorBp + actualPrice.ErrorBp + allowanceBp;
            Equal(expectedPrice.ParSpreadBp, actualPrice.ParSpreadBp, toleranceBp);
        }
    }
}
