namespace Cdo.Regression;

/// <summary>One service for all the tests of a class. Its limit on a body is small, for a test to exceed.</summary>
public sealed class SharedService : IDisposable
{
    public const int BodyBytes = 20_000;

    internal RunningService Service { get; } = new(("BodyBytes", $"{BodyBytes}"));

    public void Dispose() => Service.Dispose();
}
