namespace Cdo.Properties;

/// <summary>Asserts the order of a series. Each step may go the wrong way by the tolerance.</summary>
internal static class Ordered
{
    public static void NeverFalls(IEnumerable<double> series, double tolerance)
    {
        double[] values = [.. series];
        Assert.True(values.Length >= 2, "a series of fewer than two values has no order to check");
        Assert.All(Enumerable.Range(1, values.Length - 1), k => Near.AtMost(values[k - 1], values[k], tolerance));
    }

    public static void NeverRises(IEnumerable<double> series, double tolerance) =>
        NeverFalls(series.Reverse(), tolerance);
}
