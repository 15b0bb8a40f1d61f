using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// Sums E[l g(L) | M] over the scenarios of M, for the loss l of one name of each row and a <see cref="TailIndicator"/>
/// g. That is E[l | M], plus the indicator's weights times E[l (K - L)+ | M], which an adjoint gives.
/// </summary>
internal sealed class TailLossSums : IBlockObserver, IDisposable
{
    /// <summary>The adjoint takes strikes up to this many units past the top bucket.</summary>
    private const int UnitsPastTop = 2;

    private readonly LossIntegral integral;
    private readonly TailIndicator indicator;
    private readonly WorkMeter meter;

    /// <summary>None if the integral has no lattice: the conditional loss is then its mean.</summary>
    private readonly IAdjoint? adjoint;
    private readonly double[] strikesInUnits = [];
    private readonly double[] meanLossOfName;

    /// <summary>E[l (K - L)+ | M] in squared units, at [row x strikes + strike].</summary>
    private readonly Lanes[] weightedPuts;
    private readonly Lanes[] sums;

    public TailLossSums(LossIntegral integral, LossConvolver? convolver, TailIndicator indicator, WorkMeter meter)
    {
        this.integral = integral;
        this.indicator = indicator;
        this.meter = meter;
        meanLossOfName = integral.Exposure.ComputeMeansOfOneName();
        weightedPuts = new Lanes[indicator.Strikes.Length * meanLossOfName.Length];
        sums = new Lanes[meanLossOfName.Length];
        if (convolver is null)
            return;

        adjoint = IAdjoint.Create(convolver, meter);
        var highestStrike = convolver.Lattice.Top + UnitsPastTop;
        strikesInUnits = Array.ConvertAll(indicator.Strikes, strike =>
            Math.Min(strike / integral.LossUnit, highestStrike)
        );
    }

    public bool Observe(
        FactorScenarios scenarios,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets distribution
    )
    {
        meter.Spend(WorkCost.TailShareBlock(sums.Length));
        var strikes = indicator.Strikes;
        var unit = integral.LossUnit;
        var meanLoss = Lane.Dot(integral.Exposure.MeansPerProbability, probabilities);
        var negligible = distribution.Negligible;
        adjoint?.ComputeResponses(AdjointResponse.OwnLoss, probabilities, negligible, strikesInUnits, weightedPuts);

        for (var row = 0; row < sums.Length; row++)
        {
            var lossOfName = probabilities[row] * meanLossOfName[row];
            var lossInTail = lossOfName;
            for (var k = 0; k < strikes.Length; k++)
            {
                var weightedPut = adjoint is null
                    ? lossOfName * Vector512.MaxNative(Lane.Broadcast(strikes[k]) - meanLoss, Lanes.Zero)
                    : weightedPuts[(row * strikes.Length) + k] * (unit * unit);
                lossInTail += indicator.PutWeights[k] * weightedPut;
            }

            sums[row] = Lane.MultiplyAdd(weights, lossInTail, sums[row]);
        }

        // The indicator is zero up to its lowest strike, so once the loss cannot pass that, better states add nothing.
        var furthestLoss = adjoint is null ? meanLoss[Lane.Width - 1] : distribution.High * unit;
        return furthestLoss > strikes[0];
    }

    /// <summary>E[l g(L)] for each row.</summary>
    public double[] SumByRow() => Array.ConvertAll(sums, Vector512.Sum);

    public void Dispose() => adjoint?.Dispose();
}
