using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The structural model on a Meixner process, watched every quarter. The common and idiosyncratic processes split its
/// delta between them, so that their sum is the same Meixner process at any correlation.
/// </summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="Alpha">The weight of the tails of a year's change, as in <see cref="MeixnerLaw"/>.</param>
/// <param name="Beta">Its skew.</param>
public sealed record MeixnerStructural(double Correlation, double Alpha, double Beta) : Structural(Correlation)
{
    internal override FirstPassage Passage => new MeixnerPassage(Alpha, Beta);

    internal override void Validate(Check check)
    {
        base.Validate(check);
        check.Within("alpha", Alpha, new Interval(0.01, 10));
        check.Within("beta", Beta, new Interval(-2.5, 2.5));
    }

    internal override ModelParameter[] Parameters() =>
        [
            .. base.Parameters(),
            ModelParameter.Geometric("alpha", Alpha, low: 0.2, high: 6, value => this with { Alpha = value }),
            ModelParameter.Linear("beta", Beta, low: -2, high: 2, value => this with { Beta = value }),
        ];
}
