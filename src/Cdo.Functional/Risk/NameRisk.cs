namespace Cdo.Functional.Risk;

/// <summary>One name's sensitivities, by swap.</summary>
/// <param name="Tenors">The names of its quotes.</param>
/// <param name="ByTenor">Per basis point of each quote: [tenor][swap].</param>
/// <param name="Cs01">Per basis point of all its quotes.</param>
/// <param name="Protection">For that same move, the change in the protection leg of a unit CDS on the deal's schedule.</param>
/// <param name="Annuity">And in its annuity.</param>
/// <param name="HedgeCs01">And in its value, if it is struck at par.</param>
internal sealed record NameRisk(
    string[] Tenors,
    double[][] ByTenor,
    double[] Cs01,
    double Protection,
    double Annuity,
    double HedgeCs01
);
