namespace Cdo.Benchmarks;

/// <summary>How one request ended.</summary>
/// <param name="Kind">The request's.</param>
/// <param name="IsRight">Whether it got the answer expected, or its client left as intended.</param>
/// <param name="Milliseconds">As the client saw it, so with the wait in the queue.</param>
internal readonly record struct LoadAnswer(string Kind, bool IsRight, double Milliseconds);
