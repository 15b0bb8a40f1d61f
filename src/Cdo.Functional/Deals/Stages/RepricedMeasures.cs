using Cdo.Functional.Models;
using Cdo.Functional.Risk;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>
/// The measures that come from changing a deal and running it through the stages again, except where the adjoint
/// already has them. Each is a step from one risk report to the next.
/// </summary>
internal sealed record RepricedMeasures(Deal Deal, ResolvedDeal Resolved, NameSlopes Slopes, RiskSettings Settings)
{
    private const double RecoveryStep = 0.01;
    private const double RateStepBp = 1;
    private const double LoadingStep = 2e-3;

    /// <summary>A simulated value moves in jumps, as defaults come and go, so it needs wider steps.</summary>
    private const double SimulatedWidening = 40;
    private const double SimulatedSpreadStepBp = 5;
    private const double SpreadStepBp = 0.5;

    private delegate Fin<RiskReport> Step(RiskReport report, Call call);

    private double Widening => Deal.Method.Simulates ? SimulatedWidening : 1;

    public Fin<RiskReport> AddTo(RiskReport report, Call call)
    {
        var hasModel = Deal.Model is not null;
        (bool IsWanted, Step Add)[] steps =
        [
            (Settings.Wants(Measure.Gamma), AddGamma),
            (Settings.Wants(Measure.Recovery), AddRecoveryDelta),
            (Settings.Wants(Measure.Rates), AddRate01),
            (Settings.Wants(Measure.Carry), AddCarry),
            (Settings.Wants(Measure.JumpToDefault), AddJumpsToDefault),
            (hasModel && Settings.Wants(Measure.Correlation), AddCorrelationDelta),
            (hasModel && Settings.Wants(Measure.Parameters), AddParameterDeltas),
            (hasModel && Settings.Wants(Measure.Loadings), AddLoadingDeltas),
            (Settings.Pair is not null, AddPairDelta),
        ];
        return steps
            .Where(step => step.IsWanted)
            .Aggregate(Fin<RiskReport>.Succ(report), (soFar, step) => soFar.Bind(partial => step.Add(partial, call)));
    }

    /// <summary>
    /// Sets each swap's figure. If the deal has none, for a reason that is its own, a warning says so instead.
    /// </summary>
    private static Fin<RiskReport> SetOrLeaveOut(
        RiskReport report,
        Fin<double[]> figures,
        Func<SwapRisk, double, SwapRisk> set,
        string path,
        string reason
    )
    {
        if (figures.Failed(out var bySwap, out var error))
            return error.EndsCall() ? error : report.LeaveOut(path, reason);

        return report.ChangeSwaps((risk, swap) => set(risk, bySwap[swap]));
    }

    /// <summary>The values of a changed deal, or its faults if the change took it out of range.</summary>
    private static Fin<double[]> Revalue(Fin<Deal> changed, Call call) =>
        from deal in changed
        from valid in DealValidation.CheckDeal(deal, call).Outcome(deal)
        from resolved in DealResolution.Resolve(valid, extraTimes: [], call.WithoutProgress)
        from values in resolved.ForDifferencing.ComputeValues(call)
        select values;

    private Fin<RiskReport> AddGamma(RiskReport report, Call call)
    {
        var stepBp = Deal.Method.Simulates ? SimulatedSpreadStepBp : SpreadStepBp;
        var gammas = BumpedSlope.SecondDerivative(
            bp => Revalue(DealChanges.ShiftSpreads(Deal, bp, rows: null, call), call),
            stepBp
        );
        return SetOrLeaveOut(
            report,
            gammas,
            (risk, gamma) => risk with { IndexGamma = gamma },
            "portfolio",
            "gamma is left out: the names' spreads cannot all move up, nor all down; ShiftSpreads names the rows"
        );
    }

    private Fin<RiskReport> AddRecoveryDelta(RiskReport report, Call call)
    {
        var deltas = BumpedSlope.FirstDerivative(
            by => Revalue(DealChanges.ShiftRecovery(Deal, by, rows: null), call),
            RecoveryStep
        );
        return SetOrLeaveOut(
            report,
            deltas,
            (risk, delta) => risk with { RecoveryDelta = delta },
            "portfolio",
            "recovery is left out: one name's recovery is too near 0 to fall, and another's too near 1 to rise"
        );
    }

    private Fin<RiskReport> AddRate01(RiskReport report, Call call)
    {
        var deltas = BumpedSlope.FirstDerivative(bp => Revalue(DealChanges.ShiftRates(Deal, bp), call), RateStepBp);
        return SetOrLeaveOut(
            report,
            deltas,
            (risk, delta) => risk with { Rate01 = delta },
            "discount",
            "rates is left out: rates can move neither up nor down"
        );
    }

    private Fin<RiskReport> AddCarry(RiskReport report, Call call) =>
        from carry in EventRisk.Carry(Resolved, call)
        select report.ChangeSwaps((risk, swap) => risk with { Carry = carry[swap] });

    private Fin<RiskReport> AddJumpsToDefault(RiskReport report, Call call) =>
        from before in Resolved.ComputeValues(call)
        from jumps in ByName.Compute(Resolved, name => EventRisk.JumpToDefault(Resolved, name, before, call), call)
        select report.ChangeSwaps(
            (risk, swap) => risk with { JumpsToDefault = ByName.TakeColumn(jumps, bySwap => bySwap[swap], call.Meter) }
        );

    private Fin<RiskReport> AddCorrelationDelta(RiskReport report, Call call)
    {
        const string Reason = "correlation is left out: the model has no single correlation that can move";
        if (Deal.Model?.DependenceShift() is not { } shift)
            return report.LeaveOut("model", Reason);

        var deltas =
            Slopes.HasLoadings && Deal.Model.CommonLoading is { } loading
                ? ChainLoadingsToCorrelation(loading)
                : DifferentiateModel(shift, call);
        return SetOrLeaveOut(report, deltas, (risk, delta) => risk with { CorrelationDelta = delta }, "model", Reason);
    }

    /// <summary>
    /// The common loading is a = sqrt(correlation), so dV / d correlation = dV / da / 2a, over the names that take it.
    /// </summary>
    private double[] ChainLoadingsToCorrelation(double commonLoading)
    {
        var deltas = new double[Resolved.Swaps.Length];
        foreach (var (row, name) in Deal.Portfolio.Names.Index().Where(entry => entry.Item.Loading is null))
        {
            var onLoading = Slopes.OnLoading(row);
            for (var swap = 0; swap < deltas.Length; swap++)
                deltas[swap] += name.Count * onLoading[swap] / (2 * commonLoading);
        }

        return deltas;
    }

    private Fin<double[]> DifferentiateModel(ModelShift shift, Call call) =>
        BumpedSlope.FirstDerivative(by => Revalue(Deal with { Model = shift.Apply(by) }, call), shift.Step * Widening);

    /// <summary>A number that can move neither way, such as one held between two equal others, has no entry.</summary>
    private Fin<RiskReport> AddParameterDeltas(RiskReport report, Call call)
    {
        foreach (var shift in Deal.Model?.ParameterShifts() ?? [])
        {
            if (!DifferentiateModel(shift, call).Failed(out var deltas, out var error))
                report = report.ChangeSwaps(
                    (risk, swap) =>
                        risk with
                        {
                            ParameterDeltas = [.. risk.ParameterDeltas, new ParameterDelta(shift.Name, deltas[swap])],
                        }
                );
            else if (error.EndsCall())
                return error;
        }

        return report;
    }

    private Fin<RiskReport> AddLoadingDeltas(RiskReport report, Call call)
    {
        if (Deal.Model?.CommonLoading is not { } commonLoading)
            return report.LeaveOut("model", "this model has no loading for each name");

        Fin<double[]> DeltasOfRow(int row) =>
            Slopes.HasLoadings ? Slopes.OnLoading(row) : BumpLoading(row, commonLoading, call);

        return from deltas in ByName.Compute(Resolved, DeltasOfRow, call)
            select report.ChangeSwaps(
                (risk, swap) =>
                    risk with
                    {
                        LoadingDeltas = ByName.TakeColumn(deltas, bySwap => bySwap[swap], call.Meter),
                    }
            );
    }

    private Fin<double[]> BumpLoading(int row, double commonLoading, Call call)
    {
        var loading = Deal.Portfolio.Names[row].Loading ?? commonLoading;
        return BumpedSlope.FirstDerivative(
            by => Resolved.ForDifferencing.RevalueWithName(row, name => name with { Loading = loading + by }, call),
            LoadingStep * Math.Sqrt(Widening),
            isInRange: by => Interval.Unit.Contains(loading + by)
        );
    }

    private Fin<RiskReport> AddPairDelta(RiskReport report, Call call)
    {
        if (Settings.Pair is not { } pair || Deal.Model?.GaussianCorrelation is not { } correlation)
            return report;

        return SetOrLeaveOut(
            report,
            PairRisk.Compute(Resolved, correlation, pair, call),
            (risk, delta) => risk with { PairCorrelationDelta = delta },
            "pair",
            "a name with a loading of 1 cannot change one correlation alone"
        );
    }
}
