using LanguageExt;

namespace Cdo.Testing;

internal static class Near
{
    public static void Equal(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(expected - actual) <= tolerance,
            $"expected {expected:R}, got {actual:R}: {Math.Abs(expected - actual):G3} apart, over {tolerance:G3}"
        );

    public static void Relative(double expected, double actual, double tolerance) =>
        Equal(expected, actual, tolerance * Math.Abs(expected));

    public static void AtMost(double smaller, double larger, double tolerance = 0) =>
        Assert.True(smaller <= larger + tolerance, $"{smaller:R} is above {larger:R}");

    /// <summary>Two prices agree within the errors that they report.</summary>
    public static void Spreads(
        IEnumerable<SwapPrice> expected,
        IEnumerable<SwapPrice> actual,
        double allowanceBp = 1e-9
    )
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (first, second) in Enumerable.Zip(expected, actual))
            Equal(first.ParSpreadBp, second.ParSpreadBp, first.ErrorBp + second.ErrorBp + allowanceBp);
    }

    public static T Ok<T>(this Fin<T> outcome) =>
        outcome.Match(value => value, error => throw new InvalidOperationException(string.Join("\n", error.Faults())));

    public static ValueArray<Fault> Refused<T>(this Fin<T> outcome) =>
        outcome.Match(value => throw new InvalidOperationException($"accepted: {value}"), error => error.Faults());

    public static ValueArray<SwapPrice> Prices(this Deal deal) => deal.Price().Ok().Swaps;
}
