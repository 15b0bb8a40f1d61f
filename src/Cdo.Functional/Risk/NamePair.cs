namespace Cdo.Functional.Risk;

/// <summary>Two rows of a portfolio, counted from 0. They may be the same row if it has several names.</summary>
/// <param name="First">The index of one name's row.</param>
/// <param name="Second">The index of the other's.</param>
public sealed record NamePair(int First, int Second);
