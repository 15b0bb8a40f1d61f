namespace Cdo.Functional.Market;

/// <summary>The two legs of a CDS on one name, per unit of notional.</summary>
/// <param name="Protection">The value of a loss of 1 at default.</param>
/// <param name="Annuity">The clean value of a premium of 1 a year.</param>
internal readonly record struct CdsLegs(double Protection, double Annuity);
