using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>The distributions of a pool's loss at the end of each period of a schedule. Any tranche can be priced from it.</summary>
public sealed record LossProfile
{
    private readonly Timeline timeline;
    private readonly CheckedDistributions loss;
    private readonly CheckedDistributions recovered;

    internal LossProfile(Timeline timeline, CheckedDistributions loss, CheckedDistributions recovered) =>
        (this.timeline, this.loss, this.recovered) = (timeline, loss, recovered);

    /// <summary>The end of each period, in years.</summary>
    public ValueArray<double> Years => new(timeline.EndTimes());

    /// <summary>The loss by then, as a share of the pool's notional.</summary>
    public ValueArray<LossDistribution> Loss => loss.Fine;

    /// <summary>The amount recovered by then, as a share of the pool's notional.</summary>
    public ValueArray<LossDistribution> Recovered => recovered.Fine;

    /// <summary>A tranche's expected loss and outstanding notional by date.</summary>
    public Fin<ExpectedLosses> ExpectedLosses(Tranche tranche, Conventions? conventions = null) =>
        new Check()
            .Part("tranche", tranche)
            .Optional("conventions", conventions)
            .Then(() =>
            {
                conventions = timeline.ConventionsOr(conventions);
                var layers = TrancheLayers.Create(
                    tranche,
                    new PastDefaults(0, Loss[0].Realised, Recovered[0].Realised),
                    conventions
                );
                if (layers.Outstanding == 0)
                    throw new AbortException(
                        FaultKind.NoAnswer,
                        "tranche",
                        "a tranche that past defaults have used up",
                        "one with some notional left"
                    );

                var lost = loss.Expect(layers.Loss);
                var gone = conventions.RecoveryWriteDown
                    ? TrancheLosses.Sum(lost, recovered.Expect(layers.Recovered))
                    : lost;
                return new ExpectedLosses(timeline, conventions, lost, gone, loss.Fine[0].Approximation)
                {
                    OutstandingShare = layers.Outstanding / tranche.Width,
                };
            });
}
