using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// The distributions of a pool's loss at the end of each period of a schedule. Any tranche can be priced from it.
/// </summary>
public sealed record LossProfile
{
    private readonly Timeline timeline;
    private readonly CheckedDistributions loss;
    private readonly CheckedDistributions recovered;

    internal LossProfile(Timeline timeline, CheckedDistributions loss, CheckedDistributions recovered)
    {
        this.timeline = timeline;
        this.loss = loss;
        this.recovered = recovered;
    }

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
            .Outcome()
            .Bind(_ => ExpectTranche(tranche, conventions));

    /// <summary>The same, for input that is known to be valid.</summary>
    internal Fin<ExpectedLosses> ExpectTranche(Tranche tranche, Conventions? givenConventions)
    {
        var conventions = timeline.ConventionsOr(givenConventions);

        // A tranche depends on the amounts of past defaults, and not on their number.
        var past = new PastDefaults(0, Loss[0].Realised, Recovered[0].Realised);
        var layers = TrancheLayers.Create(tranche, past, conventions);
        if (layers.Outstanding == 0)
        {
            return new Fault(
                FaultKind.NoAnswer,
                "tranche",
                "a tranche that past defaults have used up",
                "one with some notional left"
            );
        }

        var lossByDate = loss.Expect(layers.Loss);
        var reductionByDate = conventions.RecoveryWriteDown
            ? TrancheLosses.AddRetired(lossByDate, recovered.Expect(layers.Recovered))
            : lossByDate;
        return new ExpectedLosses(timeline, conventions, lossByDate, reductionByDate, Loss[0].Approximation)
        {
            OutstandingShare = layers.Outstanding / tranche.Width,
        };
    }
}
