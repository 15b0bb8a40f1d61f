using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// The expected payoffs of layers of a pool's loss L, as an integral over the model's factors M:
/// E[payoff(L)] = the integral of E[payoff(L) | M] dF(M). Given M the names are independent, so the law of L comes from
/// the recursion of Andersen, Sidenius and Basu (2003), on a lattice of loss units.
/// </summary>
/// <remarks>
/// This record is what all dates share. At each date a <see cref="FactorIntegrator"/> takes the outer integral, and
/// asks a <see cref="LossConvolver"/> for the law of L in each scenario of M. L may be any <see cref="Quantity"/>.
/// </remarks>
/// <param name="LossModel">The pool and its model.</param>
/// <param name="Discretisation">The effort.</param>
/// <param name="Purpose">What is wanted besides the layers.</param>
/// <param name="Exposure">What each name's default adds to L.</param>
/// <param name="WantedLayers">The layers asked for.</param>
/// <param name="Calls">Those layers and then any of <see cref="Probes"/>, written in calls on L.</param>
internal sealed record LossIntegral(
    LossModel LossModel,
    Discretisation Discretisation,
    IntegralPurpose Purpose,
    Exposure Exposure,
    IReadOnlyList<Layer> WantedLayers,
    LayersAsCalls Calls
)
{
    /// <summary>
    /// Nodes for this many names meet the tolerance of pooling even at a true kink, so cost stays linear in larger
    /// pools.
    /// </summary>
    private const double MostNamesResolved = 10_000;

    /// <summary>Tuned: where names are pooled, nodes are laid as for a pool this many times larger.</summary>
    private const double PooledNamesMultiple = 3;

    /// <summary>Roughly the distributions that a scenario costs, if clusters have factors of their own.</summary>
    private const double DistributionsPerClusteredScenario = 20;

    /// <summary>
    /// The slopes of pooled names read a put one unit above each strike, so the lattice goes past it.
    /// </summary>
    private const double UnitsPastStrikeForSlopes = 2;

    /// <summary>None if no strike is inside the range of L, or if the conditional loss is its mean.</summary>
    public Lattice? Lattice { get; private init; }

    /// <summary>The layers that measure the error of an inexact lattice, if it is measured.</summary>
    public LatticeErrorProbes? Probes { get; private init; }

    public Approximation Approximation => Lattice?.Approximation ?? Approximation.None;

    /// <summary>The lattice's unit of loss, or 1 if there is no lattice.</summary>
    public double LossUnit => Lattice?.Unit ?? 1;

    /// <summary>
    /// How the model is to lay its nodes. A tail of probability p moves a layer by at most p x Bound.
    /// </summary>
    public QuadratureSettings Quadrature =>
        new(
            Discretisation.Density,
            Discretisation.Negligible / Calls.Bound,
            NamesToResolve,
            Exposure.MeansGivenDefault,
            WithSlopes: Purpose == IntegralPurpose.Slopes,
            Kinked: LossModel.IsGranular
        );

    /// <summary>
    /// More names make a layer's conditional payoff turn more sharply with M, which needs more nodes.
    /// </summary>
    private double NamesToResolve
    {
        get
        {
            if (LossModel.IsGranular)
                return MostNamesResolved;

            return Approximation == Approximation.PooledSmallNames
                ? Math.Min(PooledNamesMultiple * Exposure.EffectiveNames, MostNamesResolved)
                : Exposure.EffectiveNames;
        }
    }

    /// <summary>Writes the layers in calls, and lays a lattice for their strikes.</summary>
    /// <param name="lossModel">The pool and its model.</param>
    /// <param name="quantity">What is summed.</param>
    /// <param name="layers">The payoffs.</param>
    /// <param name="discretisation">The effort.</param>
    /// <param name="horizon">The last date, in years.</param>
    /// <param name="purpose">What is wanted besides the layers.</param>
    /// <param name="meter">The call's meter.</param>
    public static LossIntegral Create(
        LossModel lossModel,
        Quantity quantity,
        IReadOnlyList<Layer> layers,
        Discretisation discretisation,
        double horizon,
        IntegralPurpose purpose,
        WorkMeter meter
    )
    {
        var exposure = Exposure.Create(lossModel.Pool, quantity, meter);
        var calls = WriteInCalls(layers, lossModel, exposure);
        var integral = new LossIntegral(lossModel, discretisation, purpose, exposure, layers, calls);

        var clusters = lossModel.Copula.CountClusters(lossModel.Pool);
        var lossIsItsMean = lossModel.IsGranular && clusters == 0;
        if (calls.Strikes.Length == 0 || lossIsItsMean)
            return integral;

        var lattice = integral.ChooseLattice(clusters, meter);
        if (lattice.Approximation == Approximation.None)
            return integral with { Lattice = lattice };

        if (purpose == IntegralPurpose.Slopes)
        {
            var highestStrike = calls.Strikes[^1] + (UnitsPastStrikeForSlopes * lattice.Unit);
            return integral with { Lattice = lattice.ExtendTo(highestStrike, exposure, meter) };
        }

        var probes = LatticeErrorProbes.Create(integral, lattice, horizon, clusters, meter);
        var callsWithProbes = WriteInCalls([.. layers, .. probes.Layers], lossModel, exposure);
        if (purpose == IntegralPurpose.Layers)
            lattice = lattice.ExtendTo(callsWithProbes.Strikes[^1], exposure, meter);

        return integral with
        {
            Calls = callsWithProbes,
            Lattice = lattice,
            Probes = probes,
        };
    }

    /// <summary>The expected payoff of one layer at one time.</summary>
    public static Fin<double> ExpectLayer(
        LossModel lossModel,
        Quantity quantity,
        Layer layer,
        Discretisation discretisation,
        double years,
        Call call
    )
    {
        var integral = Create(lossModel, quantity, [layer], discretisation, years, IntegralPurpose.Layers, call.Meter);
        return integral.ExpectByDate([years], call).Map(payoffs => payoffs[0][0].Value);
    }

    /// <summary>The expected payoff of each wanted layer at each time: result[layer][date].</summary>
    public Fin<Estimate[][]> ExpectByDate(double[] times, Call call)
    {
        var tableSize = WorkCost.LayerEstimateTable(WantedLayers.Count, times.Length);
        call.Meter.SpendOnTable(tableSize, "losses by tranche and date");
        var payoffs = new Estimate[WantedLayers.Count][];
        for (var layer = 0; layer < payoffs.Length; layer++)
            payoffs[layer] = new Estimate[times.Length];

        Fin<Unit> ExpectAtDate(FactorIntegrator integrator, int date)
        {
            if (integrator.MoveTo(times[date]).Failed(out _, out var error))
                return error;

            var integrals = integrator.Integrate(Quadrature);
            for (var layer = 0; layer < payoffs.Length; layer++)
                payoffs[layer][date] = EstimateLayer(layer, integrals);
            return Outcomes.Done;
        }

        return call.For(times.Length, () => FactorIntegrator.Create(this, call.Meter), ExpectAtDate).Map(_ => payoffs);
    }

    /// <summary>A wanted layer's expected payoff, kept within its bounds and given its lattice error.</summary>
    /// <param name="layer">Its index.</param>
    /// <param name="integrals">The integrals of all the layers of <see cref="Calls"/>, at one date.</param>
    public Estimate EstimateLayer(int layer, ReadOnlySpan<Estimate> integrals)
    {
        var payoff = Math.Clamp(integrals[layer].Value, 0, WantedLayers[layer].LargestPayoff);
        var latticeError = Probes?.EstimateError(layer, integrals[WantedLayers.Count..]) ?? 0;
        return new Estimate(payoff, integrals[layer].Quadrature, latticeError);
    }

    private static LayersAsCalls WriteInCalls(IReadOnlyList<Layer> layers, LossModel lossModel, Exposure exposure)
    {
        // An infinitely granular pool can lose any amount, however small.
        var smallestLoss = lossModel.IsGranular ? 0 : exposure.Smallest;
        return LayersAsCalls.Create(layers, smallestLoss, exposure.Largest);
    }

    private Lattice ChooseLattice(int clusters, WorkMeter meter)
    {
        var highestStrike = Purpose == IntegralPurpose.Distribution ? double.PositiveInfinity : Calls.Strikes[^1];
        var request = new LatticeRequest(Exposure, Calls.Strikes[0], highestStrike, Discretisation.Fineness)
        {
            AddsNamesOneByOne = Purpose == IntegralPurpose.Slopes,
            DistributionsPerScenario = clusters > 0 ? DistributionsPerClusteredScenario : 1,
        };
        return LossModel.IsGranular
            ? LatticeChoice.ChooseGranular(request, meter)
            : LatticeChoice.Choose(request, meter);
    }
}
