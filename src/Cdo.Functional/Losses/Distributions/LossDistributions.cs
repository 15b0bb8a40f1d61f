using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// Whole distributions: P(L = j) = the integral of P(L = j | M) over the factors M, as in Cao et al. (2007), eq. 12.
/// </summary>
internal static class LossDistributions
{
    // A distribution must serve any tranche, however thin, so it is held to more than one price is. These are tuned:
    // how much closer the first attempt aims, its fineness, and how much closer it must come on an exact lattice.
    private const double FirstTightening = 1000;
    private const double FirstFineness = 2;
    private const double ExactTightening = 50;

    /// <summary>On an inexact lattice a test layer may also be out by this many targets, relative to itself.</summary>
    private const double InexactRelativeMultiple = 500;

    // The rough set is tuned to be cheap, yet near enough for its distance to be a useful bound.
    private const double RoughTargetMultiple = 30;
    private const double RoughDensityDivisor = 1.2;
    private const double RoughFinenessDivisor = 2;

    /// <summary>
    /// The strikes of the test layers, as shares of the largest loss. They steer the quadrature, and tell whether it
    /// was fine enough. They are closest where most of the probability usually lies.
    /// </summary>
    private static ReadOnlySpan<double> TestStrikes => [0, 0.02, 0.05, 0.1, 0.17, 0.25, 0.35, 0.5, 0.7, 1];

    /// <summary>The refined distributions, with a rougher set that gives the error of any payoff.</summary>
    public static Fin<CheckedDistributions> ComputeChecked(
        LossModel lossModel,
        Quantity quantity,
        double[] times,
        Accuracy accuracy,
        Call call
    ) =>
        from fine in ComputeRefined(lossModel, quantity, times, accuracy, call)
        from rough in Attempt(lossModel, quantity, times, Roughen(fine.Discretisation), call.WithoutProgress)
        select new CheckedDistributions(
            [.. fine.ByDate],
            [.. rough.Select(attempt => attempt.Distribution)],
            fine.Discretisation.Target
        );

    /// <summary>The distribution at each time, with more effort until the test layers are accurate enough.</summary>
    public static Fin<RefinedDistributions> ComputeRefined(
        LossModel lossModel,
        Quantity quantity,
        double[] times,
        Accuracy accuracy,
        Call call
    )
    {
        var target = Discretisation.For(accuracy).Target;
        var realised = SelectRealised(lossModel.Pool.Past, quantity);
        var firstEffort = Discretisation.For(target / FirstTightening) with { Fineness = FirstFineness };
        var refinement = new Refinement(firstEffort);
        while (true)
        {
            var discretisation = refinement.Discretisation;
            if (Attempt(lossModel, quantity, times, discretisation, call).Failed(out var attempts, out var error))
                return error;

            if (refinement.After(FindWorstExcess(attempts, target)) is not { } next)
            {
                var byDate = Array.ConvertAll(attempts, attempt => attempt.Distribution with { Realised = realised });
                return new RefinedDistributions(byDate, discretisation);
            }

            refinement = next;
        }
    }

    /// <summary>The distribution at each time, at one effort.</summary>
    public static Fin<DistributionAttempt[]> Attempt(
        LossModel lossModel,
        Quantity quantity,
        double[] times,
        Discretisation discretisation,
        Call call
    )
    {
        var largestLoss = Exposure.Create(lossModel.Pool, quantity, call.Meter).Largest;
        if (largestLoss == 0)
            return Array.ConvertAll(times, _ => new DistributionAttempt(LossDistribution.CertainlyZero(), []));

        var integral = LossIntegral.Create(
            lossModel,
            quantity,
            LayTestLayers(largestLoss),
            discretisation,
            times[^1],
            IntegralPurpose.Distribution,
            call.Meter
        );
        var tableSize = WorkCost.LossDistributionTable(integral.Lattice?.Top ?? 0, times.Length);
        call.Meter.SpendOnTable(tableSize, "distributions by date");

        if (integral.Lattice is null && lossModel.IsGranular)
        {
            return GranularDistributions
                .Compute(lossModel, quantity, times, largestLoss, discretisation, call)
                .Map(byDate => Array.ConvertAll(byDate, distribution => new DistributionAttempt(distribution, [])));
        }

        return call.Map(
            times.Length,
            () => FactorIntegrator.Create(integral, call.Meter),
            (integrator, date) => AttemptDate(integral, integrator, times[date], call.Meter)
        );
    }

    private static Fin<DistributionAttempt> AttemptDate(
        LossIntegral integral,
        FactorIntegrator integrator,
        double years,
        WorkMeter meter
    )
    {
        if (integrator.MoveTo(years).Failed(out _, out var error))
            return error;

        using var mixture = integral.Lattice is null ? null : new DistributionMixture(integral.Lattice, meter);
        var integrals = integrator.Integrate(integral.Quadrature, mixture);
        var testLayers = new Estimate[integral.WantedLayers.Count];
        for (var layer = 0; layer < testLayers.Length; layer++)
            testLayers[layer] = integral.EstimateLayer(layer, integrals);

        if (mixture is not null)
            return new DistributionAttempt(mixture.Normalise(), testLayers, mixture.SumMass());

        // One name with one loss has no strike inside its range, and so no lattice. It loses all or nothing.
        var wholeLoss = integral.Exposure.Largest;
        var probability = integral.Exposure.ExpectLoss(integrator.Marginals) / wholeLoss;
        var allOrNothing = new LossDistribution(wholeLoss, [1 - probability, probability], Approximation.None);
        return new DistributionAttempt(allOrNothing, testLayers);
    }

    private static Layer[] LayTestLayers(double largestLoss)
    {
        var layers = new Layer[TestStrikes.Length - 1];
        for (var i = 0; i < layers.Length; i++)
        {
            var lower = TestStrikes[i] * largestLoss;
            var upper = TestStrikes[i + 1] * largestLoss;
            layers[i] = new Layer(lower, upper, 1 / (upper - lower));
        }

        return layers;
    }

    /// <summary>The errors of the worst test layer at any date, as shares of the error allowed.</summary>
    private static Estimate FindWorstExcess(DistributionAttempt[] attempts, double target) =>
        attempts
            .SelectMany(attempt => attempt.TestLayers)
            .Select(layer => MeasureExcess(layer, target))
            .DefaultIfEmpty()
            .MaxBy(excess => excess.Error);

    private static Estimate MeasureExcess(Estimate layer, double target)
    {
        var allowedIfInexact = Accuracy.InexactAbsoluteMultiple * target;
        if (layer.Lattice > 0)
            return 1 / Math.Max(allowedIfInexact, InexactRelativeMultiple * target * layer.Value) * layer;

        // With no lattice error the far tighter allowance counts as well, and all but decides the sum.
        return (1 / allowedIfInexact * layer) + (ExactTightening / target * layer);
    }

    private static Discretisation Roughen(Discretisation fine) =>
        new(
            RoughTargetMultiple * fine.Target,
            fine.Density / RoughDensityDivisor,
            fine.Fineness / RoughFinenessDivisor
        );

    private static double SelectRealised(PastDefaults past, Quantity quantity) =>
        quantity switch
        {
            Quantity.Loss => past.Loss,
            Quantity.Recovered => past.Recovered,
            _ => past.Defaults,
        };
}
