using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>
/// Hazard deltas by simulation. The paths are cut into independent parts, whose spread gives the standard error.
/// </summary>
/// <param name="SwapCount">The number of swaps in the deal.</param>
/// <param name="BumpedPlaces">The places of those that the conditional estimator does not serve.</param>
/// <param name="Parts">The parts, of equal size.</param>
internal sealed record SimulatedSlopes(int SwapCount, int[] BumpedPlaces, SimulatedSlopes.Part[] Parts) : NameSlopes
{
    /// <summary>Enough for the standard error to be good to about an eighth of itself.</summary>
    private const int PartCount = 32;

    private const int FewestBatchesInPart = 4;

    /// <summary>Ten basis points of hazard: a smaller bump would move a default on too few paths.</summary>
    private const double HazardBump = 1e-3;

    public static Fin<NameSlopes> Create(ResolvedDeal deal, DeltaEstimator estimator, Call call)
    {
        var suitsConditional =
            estimator == DeltaEstimator.Conditional ? ConditionalDeltaEstimator.Suits(deal.Context, call.Meter) : false;
        if (suitsConditional.Failed(out var isConditional, out var error))
            return error;

        int[] bumped =
        [
            .. Enumerable
                .Range(0, deal.Swaps.Length)
                .Where(place => !isConditional || deal.Swaps[place] is not Tranche),
        ];
        var settings = (MonteCarlo)deal.Context.Method;
        settings.RefuseIfUnaffordable(deal.Context.Pool, call.Meter);
        return from parts in call.Map(PartCount, part =>
                SimulatePart(deal.WithMethod(PathsOfPart(settings, part)), bumped, call.OnOneThread)
            )
            select (NameSlopes)new SimulatedSlopes(deal.Swaps.Length, bumped, parts);
    }

    public override Fin<HazardSlope> OnHazard(int name, double from, double to, Call call) =>
        Parts.Traverse(part => EstimateOnPart(part, name, from, to, call.OnOneThread)).Map(AverageParts);

    /// <summary>A part has a fixed number of paths, and too few of them to fit a control variate on.</summary>
    private static MonteCarlo PathsOfPart(MonteCarlo settings, int part)
    {
        var batches = Math.Max(FewestBatchesInPart, (settings.Batches + PartCount - 1) / PartCount);
        return settings with
        {
            Paths = (int)batches * MonteCarlo.Batch,
            FirstBatch = part * batches,
            TargetErrorBp = null,
            ControlVariate = false,
        };
    }

    private static Fin<Part> SimulatePart(ResolvedDeal deal, int[] bumpedPlaces, Call call)
    {
        var conditionalGroups =
            from schedule in deal.Context.GroupBySchedule(deal.Swaps, call.Meter)
            let places = schedule.Places.Except(bumpedPlaces).ToArray()
            where places.Length > 0
            select schedule with
            {
                Places = places,
            };

        Fin<HazardJacobian> EstimateConditionally(ScheduleGroup schedule)
        {
            var tranches = Array.ConvertAll(schedule.Places, place => (Tranche)deal.Swaps[place]);
            return from jacobian in ConditionalDeltaEstimator.Estimate(schedule.Context, tranches, call.Meter)
                select jacobian with
                {
                    Places = schedule.Places,
                };
        }

        var bumped = deal.KeepSwaps(bumpedPlaces);
        return from jacobians in conditionalGroups.Traverse(EstimateConditionally)
            from values in bumped.ComputeValues(call)
            select new Part(jacobians, bumped, values);
    }

    private Fin<double[]> EstimateOnPart(Part part, int row, double from, double to, Call call)
    {
        var slopes = new double[SwapCount];
        foreach (var jacobian in part.Jacobians)
            jacobian.AddHazardSlopes(row, from, to, slopes);

        var names = part.Bumped.Market.Curves.Names;
        var name = names[row];
        if (BumpedPlaces is [] || name.Defaulted)
            return slopes;

        // Cao et al. (2007), eq. 18, on the same random numbers. The whole row moves, so that every name keeps its
        // place in the stream, and a row of more names needs less of a bump.
        var bump = HazardBump / Math.Sqrt(name.Count);
        var raised = CreditCurve.RaiseHazard(((CreditCurve)name.Credit!).Resolve(), bump, from, to);
        var curves = new Portfolio(names.SetItem(row, name with { Credit = raised }));
        if (part.Bumped.RevalueOn(curves, call).Failed(out var values, out var error))
            return error;

        for (var i = 0; i < values.Length; i++)
            slopes[BumpedPlaces[i]] = (values[i] - part.UnbumpedValues[i]) / (bump * name.Count);
        return slopes;
    }

    private HazardSlope AverageParts(double[][] byPart)
    {
        var means = new double[SwapCount];
        var errors = new double[SwapCount];
        for (var swap = 0; swap < SwapCount; swap++)
        {
            var estimates = Array.ConvertAll(byPart, slopes => slopes[swap]);
            var mean = estimates.Average();
            var squares = estimates.Sum(estimate => Math.Pow(estimate - mean, 2));
            means[swap] = mean;
            errors[swap] = Math.Sqrt(squares / (PartCount * (PartCount - 1)));
        }

        return new HazardSlope(means, errors);
    }

    /// <summary>One part of the paths.</summary>
    /// <param name="Jacobians">The conditional estimates, whose rows are those of the portfolio.</param>
    /// <param name="Bumped">The other swaps, simulated on these paths.</param>
    /// <param name="UnbumpedValues">Their values before any bump.</param>
    internal sealed record Part(HazardJacobian[] Jacobians, ResolvedDeal Bumped, double[] UnbumpedValues);
}
