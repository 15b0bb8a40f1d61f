using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>
/// Slopes without simulation. Each swap takes the quickest way that is open to it: the adjoint, the slopes of a CDS's
/// own legs, or a bump and a new price.
/// </summary>
internal sealed record SemiAnalyticSlopes : NameSlopes
{
    /// <summary>A basis point of hazard.</summary>
    private const double HazardBump = 1e-4;

    /// <summary>
    /// Nearer to 0 or 1 than these, a slope in a loading divides by almost nothing, and is bumped instead.
    /// </summary>
    private const double LeastCorrelation = 1e-4;
    private const double HighestDependence = 0.9999;

    private enum Route
    {
        Adjoint,
        CdsLegs,
        Repricing,
    }

    public override bool HasLoadings => WithLoadings;

    public required bool WithLoadings { get; init; }

    public required ResolvedDeal Deal { get; init; }

    /// <summary>One for each schedule that has swaps for the adjoint, and one for each mapped strike.</summary>
    public required HazardJacobian[] Jacobians { get; init; }

    /// <summary>The CDS on each schedule.</summary>
    public required ScheduleGroup[] CdsGroups { get; init; }

    /// <summary>The places of the swaps that are bumped and repriced.</summary>
    public required int[] RepricedPlaces { get; init; }

    /// <summary>The values of those before any bump.</summary>
    public required double[] UnbumpedValues { get; init; }

    /// <summary>Whether the adjoint can give every swap's slopes in the loadings.</summary>
    public static bool CanGiveLoadings(ResolvedDeal deal, WorkMeter meter) =>
        deal.Context.Model?.GaussianCorrelation is > LeastCorrelation and < HighestDependence
        && deal.Market.Curves.Names.All(name => name.Loading is not (0 or > HighestDependence))
        && !ChooseRoutes(deal, meter).Contains(Route.Repricing);

    public static Fin<NameSlopes> Create(ResolvedDeal deal, bool withLoadings, Call call)
    {
        var routes = ChooseRoutes(deal, call.Meter);
        var schedules = deal.Context.GroupBySchedule(deal.Swaps, call.Meter);
        int[] repriced = [.. Enumerable.Range(0, routes.Length).Where(place => routes[place] == Route.Repricing)];

        IEnumerable<ScheduleGroup> GroupsOn(Route route) =>
            from schedule in schedules
            let places = Array.FindAll(schedule.Places, place => routes[place] == route)
            where places.Length > 0
            select schedule with
            {
                Places = places,
            };

        Fin<HazardJacobian> RunAdjoint(ScheduleGroup schedule) =>
            from jacobian in AdjointDeltas.Compute(
                schedule.Context,
                deal.KeepSwaps(schedule.Places).Swaps,
                withLoadings,
                call
            )
            select jacobian with
            {
                Places = schedule.Places,
            };

        return from atFixedStrikes in GroupsOn(Route.Adjoint).Traverse(RunAdjoint)
            from ofMovingStrikes in MappedStrikeDeltas.Compute(deal, call)
            from unbumped in deal.ForDifferencing.KeepSwaps(repriced).ComputeValues(call)
            select (NameSlopes)
                new SemiAnalyticSlopes
                {
                    Deal = deal,
                    Jacobians = [.. atFixedStrikes, .. ofMovingStrikes],
                    CdsGroups = [.. GroupsOn(Route.CdsLegs)],
                    RepricedPlaces = repriced,
                    UnbumpedValues = unbumped,
                    WithLoadings = withLoadings,
                };
    }

    public override Fin<HazardSlope> OnHazard(int name, double from, double to, Call call)
    {
        var slopes = new double[Deal.Swaps.Length];
        var pool = Deal.Market.Context.Pool;
        var row = pool.PoolRowOf[name];
        if (row < 0)
            return new HazardSlope(slopes);

        foreach (var jacobian in Jacobians)
        {
            call.Meter.Spend(WorkCost.SumJacobian(jacobian.SwapCount, jacobian.Times.Length));
            jacobian.AddHazardSlopes(row, from, to, slopes);
        }

        foreach (var schedule in CdsGroups)
            SetCdsSlopes(schedule, pool.Rows[row], from, to, slopes, call.Meter);

        if (RepricedPlaces is [])
            return new HazardSlope(slopes);
        if (BumpAndReprice(name, pool.Rows[row].Hazard, from, to, call).Failed(out var repriced, out var error))
            return error;

        for (var i = 0; i < repriced.Length; i++)
            slopes[RepricedPlaces[i]] = repriced[i];
        return new HazardSlope(slopes);
    }

    public override double[] OnLoading(int name)
    {
        var slopes = new double[Deal.Swaps.Length];
        var row = Deal.Context.Pool.PoolRowOf[name];
        if (row < 0)
            return slopes;

        foreach (var jacobian in Jacobians)
            jacobian.AddLoadingSlopes(row, slopes);
        return slopes;
    }

    /// <summary>
    /// A model that is fitted to its names' curves moves with them, and a basket whose names pay different amounts
    /// would need second derivatives. The adjoint serves neither.
    /// </summary>
    private static Route[] ChooseRoutes(ResolvedDeal deal, WorkMeter meter)
    {
        var modelMoves = deal.Context.Model is { FitsMarginals: true };
        var hasBasket = Array.Exists(deal.Swaps, swap => swap is NthToDefault);
        var payoutsDiffer = hasBasket && !BasketPayouts.Create(deal.Context.Pool, meter).AreEqual;

        Route RouteOf(Swap swap) =>
            swap switch
            {
                _ when modelMoves => Route.Repricing,
                Cds => Route.CdsLegs,
                Tranche => Route.Adjoint,
                NthToDefault when !payoutsDiffer => Route.Adjoint,
                _ => Route.Repricing,
            };

        return Array.ConvertAll(deal.Swaps, RouteOf);
    }

    /// <summary>An index is the sum of its names' CDS, so only this name's part moves.</summary>
    private void SetCdsSlopes(
        ScheduleGroup schedule,
        in PoolRow row,
        double from,
        double to,
        double[] slopes,
        WorkMeter meter
    )
    {
        var context = schedule.Context;
        double[] bumpEdges = from > 0 ? [from, to] : [to];
        var grid = context.CdsPricer.CreateGrid(context.Timeline, [.. row.Hazard.Knots, .. bumpEdges], meter);
        var legs = grid.DifferentiateLegs(Array.ConvertAll(grid.Times, row.Hazard.IntegralTo), from, to, meter);
        foreach (var place in schedule.Places)
        {
            var swap = Deal.Swaps[place];
            var perUnit = (row.Loss.Mean * legs.Protection) - (BasisPoints.One * swap.RunningBp * legs.Annuity);
            slopes[place] = context.OriginalNotional(swap, meter) * row.Size * perUnit;
        }
    }

    /// <summary>Upwards only, since a hazard may be at the lowest that its model allows.</summary>
    private Fin<double[]> BumpAndReprice(int name, RateCurve hazard, double from, double to, Call call)
    {
        var deal = Deal.ForDifferencing.KeepSwaps(RepricedPlaces);
        Fin<double[]> Revalue(double bump)
        {
            if (bump == 0)
                return UnbumpedValues;

            var raised = CreditCurve.RaiseHazard(hazard, bump, from, to);
            return deal.RevalueWithName(name, obligor => obligor with { Credit = raised }, call);
        }

        return BumpedSlope.FirstDerivative(Revalue, HazardBump, isInRange: bump => bump >= 0);
    }
}
