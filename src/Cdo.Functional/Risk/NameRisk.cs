using Cdo.Functional.Market;

namespace Cdo.Functional.Risk;

/// <summary>One name's sensitivities to its quoted spreads.</summary>
/// <param name="Tenors">The names of its quotes.</param>
/// <param name="ByTenor">The change in each swap's value per basis point of each quote: [tenor][swap].</param>
/// <param name="Cs01">The same per basis point of all its quotes, by swap.</param>
/// <param name="HedgeLegs">For that same move, the change in the legs of a unit CDS on the deal's schedule.</param>
/// <param name="HedgeCs01">And in that CDS's value, if it is struck at par.</param>
internal sealed record NameRisk(
    string[] Tenors,
    double[][] ByTenor,
    double[] Cs01,
    CdsLegs HedgeLegs,
    double HedgeCs01
);
