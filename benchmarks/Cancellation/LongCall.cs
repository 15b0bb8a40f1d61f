namespace Cdo.Benchmarks;

/// <summary>A call of the library that lasts long enough to be cancelled.</summary>
/// <param name="Name">What makes it long.</param>
/// <param name="Prepare">Builds the input, which may be large, and returns the call.</param>
internal sealed record LongCall(string Name, Func<Action<Execution>> Prepare);
