using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>How each layer's expected payoff moves with the default probability P of one name of each row.</summary>
/// <remarks>
/// With p the name's default probability given the factor M, a call C moves by
/// <code>
///   dC/dP = the integral over M of dC/dp x dp/dP,    dC/dp = the name's mean loss + dPut/dp
/// </code>
/// The model gives dp/dP, and an <see cref="IAdjoint"/> gives dPut/dp. A <see cref="FactorIntegrator"/> lays the nodes
/// and builds each block's distribution, and this observes the blocks.
/// </remarks>
internal sealed class SlopeIntegrator : IBlockObserver, IDisposable
{
    /// <summary>
    /// Slopes are taken no nearer than this to a probability of 0 or 1, where a threshold is infinite.
    /// </summary>
    private const double NearestToCertainty = 1e-10;

    /// <summary>Tuned: the tails left out shrink in proportion once a probability is under one in this many.</summary>
    private const double TailShrinkage = 3000;

    /// <summary>Keeps a loss that is a whole number of units but for rounding from counting as one more.</summary>
    private const double UnitRounding = 1e-9;

    /// <summary>As many numbers as may safely go on the stack.</summary>
    private const int MostStackedStrikes = 128;

    private readonly LossIntegral integral;
    private readonly FactorIntegrator integrator;
    private readonly WorkBatch work;

    /// <summary>None if the integral has no lattice.</summary>
    private readonly IAdjoint? adjoint;

    /// <summary>In lattice units.</summary>
    private readonly double[] strikes;
    private readonly double[] meanLossOfName;

    /// <summary>
    /// Twice the largest loss of a name, in units. No name's default matters to a strike further away.
    /// </summary>
    private readonly double reachOfName;

    /// <summary>dp/dP for each row, in the block in hand.</summary>
    private readonly Scratch probabilitySlopes;

    // At [row x strikes + strike]: each put's slope in the block in hand, the sums that give dC/dP, and the same sums
    // weighted by M.
    private readonly Scratch putSlopes;
    private readonly Scratch callSlopeSums;
    private readonly Scratch factorMomentSums;

    private SlopeIntegrator(LossIntegral integral, FactorIntegrator integrator, bool withMoments, WorkMeter meter)
    {
        this.integral = integral;
        this.integrator = integrator;
        work = new WorkBatch(meter);
        adjoint = integrator.Convolver is null ? null : IAdjoint.Create(integrator.Convolver, meter);
        strikes = integrator.StrikesInUnits;
        meanLossOfName = integral.Exposure.ComputeMeansOfOneName();

        var largestLossOfName = integral.Exposure.Amounts.Max(amount => amount.Largest) / integral.LossUnit;
        reachOfName = 2 * Math.Ceiling(largestLossOfName * (1 - UnitRounding));

        var cells = Rows * strikes.Length;
        probabilitySlopes = new Scratch(Rows, meter);
        putSlopes = new Scratch(cells, meter);
        callSlopeSums = new Scratch(cells, meter);
        factorMomentSums = new Scratch(withMoments ? cells : 0, meter);
    }

    /// <summary>Each row's default probability at the date last integrated, kept off 0 and 1.</summary>
    public double[] Marginals => integrator.Marginals;

    public FactorModel FactorModel => integrator.FactorModel;

    private int Rows => meanLossOfName.Length;

    /// <param name="integral">An integral whose purpose is slopes.</param>
    /// <param name="withMoments">Whether to integrate the slopes times the factor as well.</param>
    /// <param name="meter">The call's meter.</param>
    public static Fin<SlopeIntegrator> Create(LossIntegral integral, bool withMoments, WorkMeter meter)
    {
        var copies = withMoments ? 3 : 2;
        var tableSize = WorkCost.LayerSlopeTable(
            copies,
            Lane.Width,
            integral.Exposure.Rows,
            integral.Calls.Strikes.Length
        );
        meter.SpendOnTable(tableSize, "slopes by name and strike");
        if (FactorIntegrator.Create(integral, meter).Failed(out var integrator, out var error))
            return error;

        return new SlopeIntegrator(integral, integrator, withMoments, meter);
    }

    /// <summary>Moves the marginals off 0 and 1, in place, and gives the quadrature that their slopes need.</summary>
    public static QuadratureSettings PrepareForSlopes(double[] marginals, QuadratureSettings quadrature)
    {
        var nearestDistance = 1.0;
        for (var row = 0; row < marginals.Length; row++)
        {
            var marginal = double.ClampNative(marginals[row], NearestToCertainty, 1 - NearestToCertainty);
            marginals[row] = marginal;
            nearestDistance = double.MinNative(nearestDistance, double.MinNative(marginal, 1 - marginal));
        }

        // A slope is an expectation given that the name is at its threshold, which for a safe name is far in the tail.
        var tail = quadrature.Tail * Math.Min(1, TailShrinkage * nearestDistance);
        return quadrature with { Tail = tail, WithSlopes = true };
    }

    /// <summary>Writes each layer's slope at a date to result[layer x rows + row].</summary>
    public Fin<Unit> IntegrateSlopes(double years, double[] result)
    {
        if (integrator.MoveTo(years).Failed(out _, out var error))
            return error;

        callSlopeSums.Span.Clear();
        factorMomentSums.Span.Clear();
        integrator.Integrate(PrepareForSlopes(Marginals, integral.Quadrature), observer: this);
        GatherLayers(callSlopeSums.Span, meanMultiples: null, result);
        return Outcomes.Done;
    }

    /// <summary>The slopes just integrated, with M as a further weight under the integral.</summary>
    /// <param name="result">Receives them, at [layer x rows + row].</param>
    /// <param name="factorMeans">For each row, the integral of M x dp/dP.</param>
    public void GatherFactorMoments(Span<double> result, double[] factorMeans) =>
        GatherLayers(factorMomentSums.Span, factorMeans, result);

    public bool Observe(
        FactorScenarios scenarios,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets distribution
    )
    {
        work.Add(WorkCost.LayerSlopeBlock(Rows, strikes.Length));
        if (adjoint is null)
            return ObserveGranular(scenarios, nodes, weights, probabilities);

        // A call far below the loss takes all of a name's loss, and one far above takes none. The rest need the
        // adjoint.
        var firstStrike = CountStrikesFarBelow(distribution);
        var endStrike = FindStrikesFarAbove(distribution, firstStrike);
        if (endStrike == 0)
            return false;

        if (endStrike > firstStrike)
        {
            var nearStrikes = strikes.AsSpan(firstStrike, endStrike - firstStrike);
            var negligible = distribution.Negligible;
            adjoint.ComputeResponses(AdjointResponse.Slope, probabilities, negligible, nearStrikes, putSlopes.Span);
        }

        scenarios.FillSlopes(nodes, probabilitySlopes.Span);
        AddToSums(new SlopeBlock(weights, nodes, integral.LossUnit, strikes.Length, firstStrike, endStrike));
        return true;
    }

    public void Dispose()
    {
        integrator.Dispose();
        adjoint?.Dispose();
        probabilitySlopes.Dispose();
        putSlopes.Dispose();
        callSlopeSums.Dispose();
        factorMomentSums.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountStrikesFarBelow(scoped in ConditionalLossBuckets distribution)
    {
        var count = 0;
        while (count < strikes.Length && strikes[count] + reachOfName < distribution.Low)
            count++;
        return count;
    }

    /// <summary>The index from which the strikes are out of the loss's reach, or their number if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindStrikesFarAbove(scoped in ConditionalLossBuckets distribution, int firstStrike)
    {
        // A distribution that nears the top of the lattice may have let probability go past it.
        var furthestLoss = distribution.High + reachOfName;
        var isComplete = !distribution.IsEmpty && furthestLoss < distribution.Top;
        var end = strikes.Length;
        while (isComplete && end > firstStrike && strikes[end - 1] > furthestLoss)
            end--;
        return end;
    }

    /// <summary>The loss is its mean, so a put falls by a name's mean loss exactly when it is in the money.</summary>
    private bool ObserveGranular(
        FactorScenarios scenarios,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities
    )
    {
        var loss = Lane.Dot(integral.Exposure.MeansPerProbability, probabilities);
        var slopes = putSlopes.Span;
        for (var row = 0; row < Rows; row++)
        {
            for (var k = 0; k < strikes.Length; k++)
            {
                var isInTheMoney = Vector512.LessThanOrEqual(loss, Lane.Broadcast(strikes[k]));
                slopes[(row * strikes.Length) + k] = isInTheMoney & Lane.Broadcast(-meanLossOfName[row]);
            }
        }

        scenarios.FillSlopes(nodes, probabilitySlopes.Span);
        AddToSums(new SlopeBlock(weights, nodes, integral.LossUnit, strikes.Length, 0, strikes.Length));
        return loss[Lane.Width - 1] > strikes[0];
    }

    /// <summary>Adds weight x dp/dP x (mean loss + the put's slope) for each row and strike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToSums(in SlopeBlock block) =>
        AdjointKernel.AccumulateCallSlopes(
            block,
            probabilitySlopes.Span,
            meanLossOfName,
            putSlopes.Span,
            callSlopeSums.Span,
            factorMomentSums.Span
        );

    /// <summary>
    /// From calls to layers, by each layer's <see cref="CallSpread"/>. The slope of E[L] is the name's mean loss, times
    /// the row's multiple if those are given.
    /// </summary>
    private void GatherLayers(ReadOnlySpan<Lanes> callSums, double[]? meanMultiples, Span<double> result)
    {
        // A layer with no calls reads index 0 with a weight of zero, so there is always one entry.
        var callSlopes =
            strikes.Length <= MostStackedStrikes
                ? stackalloc double[Math.Max(1, strikes.Length)]
                : new double[strikes.Length];
        var spreads = integral.Calls.Spreads;
        var rows = Rows;
        for (var row = 0; row < rows; row++)
        {
            work.Add(WorkCost.LayerSlopesOfRow(strikes.Length, spreads.Length));
            for (var k = 0; k < strikes.Length; k++)
                callSlopes[k] = Vector512.Sum(callSums[(row * strikes.Length) + k]);

            var meanSlope = meanLossOfName[row] * (meanMultiples?[row] ?? 1);
            for (var layer = 0; layer < spreads.Length; layer++)
            {
                ref readonly var spread = ref spreads[layer];
                var ofMean = spread.MeanWeight * meanSlope;
                var ofLowerCall = spread.LowerWeight * callSlopes[spread.LowerIndex];
                var ofUpperCall = spread.UpperWeight * callSlopes[spread.UpperIndex];
                result[(layer * rows) + row] = ofMean + ofLowerCall - ofUpperCall;
            }
        }
    }
}
