namespace Cdo.Functional.Losses;

/// <summary>Distributions by date, with a rougher set whose distance from them bounds their error in any payoff.</summary>
internal sealed record CheckedDistributions(
    ValueArray<LossDistribution> Fine,
    ValueArray<LossDistribution> Rough,
    double Floor
)
{
    public Estimate[] Expect(Layer layer) => [.. Fine.Zip(Rough, (fine, rough) =>
            {
                var value = fine.Expect(layer);
                var error = 2 * Math.Abs(value - rough.Expect(layer));

                // On an inexact lattice the two can agree by chance, so the smoothing at each strike is measured as well.
                double Butterfly(double strike) =>
                    strike <= 0
                        ? 0
                        : Math.Abs(
                            fine.Expect(new(Math.Max(0, strike - rough.Unit), strike, layer.Scale))
                                - fine.Expect(new(strike, strike + Math.Min(strike, rough.Unit), layer.Scale))
                        );
                return fine.Approximation == Approximation.None && fine.Unit == rough.Unit
                    ? new Estimate(value, error + Floor)
                    : new Estimate(value, Floor, error + Butterfly(layer.Lower) + Butterfly(layer.Upper));
            })];
}
