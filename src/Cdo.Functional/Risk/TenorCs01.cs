namespace Cdo.Functional.Risk;

/// <summary>The change in a swap's value, in money, when the par spread of one tenor rises by a basis point.</summary>
/// <param name="Tenor">A quoted tenor, or "maturity" for a name that is not quoted by tenor.</param>
/// <param name="Cs01">The change.</param>
public sealed record TenorCs01(string Tenor, double Cs01);
