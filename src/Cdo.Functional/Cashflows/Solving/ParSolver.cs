using Cdo.Functional.Market;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Finds the rates at which a deal's notes are worth par. A small pilot comes close first, so that few passes are
/// needed on all the paths. <see cref="ParNewton"/> solves each stage.
/// </summary>
internal static class ParSolver
{
    /// <summary>Where the search for equity's yield starts: a plausible return.</summary>
    private const double FirstYield = 0.1;

    /// <summary>
    /// The pilot has a sixteenth of the batches, within these bounds. They were tuned: a larger pilot costs more, and
    /// leaves fewer passes for the full run.
    /// </summary>
    private const long BatchesPerPilotBatch = 16;
    private const long FewestPilotBatches = 16;
    private const long MostPilotBatches = 64;

    /// <summary>
    /// A stage takes a fifth more paths than the target seems to need, since an error is itself noisy.
    /// </summary>
    private const double Overshoot = 1.2;

    /// <summary>
    /// Each stage solves afresh, so one that added fewer paths than this would not be worth its cost.
    /// </summary>
    private const double LeastGrowth = 1.25;

    /// <summary>Each note's coupon or margin: as given, or else solved for.</summary>
    public static Fin<double[]> CompleteRates(CashflowCdo cdo, CollateralModel model, Call call)
    {
        if (cdo.Notes.All(note => note.GivenRate is not null))
            return cdo.Notes.Select(note => note.GivenRate!.Value).ToArray();

        return from solved in Solve(WaterfallValuation.Create(cdo, model), call)
            select solved.AsIssued.Rates;
    }

    public static Fin<SolvedNotes> Solve(WaterfallValuation valuation, Call call)
    {
        var simulation = new WaterfallSimulation(valuation);
        return from allAtPar in SolveAllNotes(simulation, call)
            from asIssued in SolveAroundGivenRates(simulation, allAtPar, call)
            select new SolvedNotes(allAtPar, asIssued);
    }

    /// <summary>The pilot, and then stages of more paths, until they are all used or the target error is met.</summary>
    private static Fin<ParSolution> SolveAllNotes(WaterfallSimulation simulation, Call call)
    {
        var valuation = simulation.Valuation;
        var settings = valuation.Model.Settings;
        var notes = valuation.Cdo.Notes;
        var pilotBatches = CountPilotBatches(settings);
        RefuseIfUnaffordable(valuation, pilotBatches, call.Meter);

        int[] everyNote = [.. Enumerable.Range(0, notes.Count)];
        double[] riskFreeRates = [.. notes.Select(valuation.RiskFreeRate)];
        var pilot = new ParProblem(everyNote, riskFreeRates, FirstYield, pilotBatches);
        if (ParNewton.Solve(simulation, pilot, call).Failed(out var solution, out var error))
            return error;

        // A stage follows the pilot even if that met the target, since its few batches give only a rough error.
        var needsMorePaths = true;
        while (needsMorePaths && solution.Figures.Batches < settings.Batches)
        {
            var batches = CountNextBatches(solution, settings);
            var stage = new ParProblem(everyNote, solution.Rates, solution.EquityYield ?? FirstYield, batches);
            if (ParNewton.Solve(simulation, stage, call).Failed(out solution, out error))
                return error;

            needsMorePaths = CompareErrorWithTarget(solution, settings) > 1;
        }

        return solution;
    }

    private static Fin<ParSolution> SolveAroundGivenRates(WaterfallSimulation simulation, ParSolution atPar, Call call)
    {
        var notes = simulation.Valuation.Cdo.Notes;
        int[] unknowns = [.. Enumerable.Range(0, notes.Count).Where(j => notes[j].GivenRate is null)];
        if (unknowns.Length == notes.Count)
            return atPar;

        double[] rates = [.. notes.Select((note, j) => note.GivenRate ?? atPar.Rates[j])];
        var problem = new ParProblem(unknowns, rates, atPar.EquityYield ?? FirstYield, atPar.Figures.Batches);
        return ParNewton.Solve(simulation, problem, call);
    }

    /// <summary>With a target error, only the pilot is sure to run. Without one, all the paths are.</summary>
    private static void RefuseIfUnaffordable(WaterfallValuation valuation, long pilotBatches, WorkMeter meter)
    {
        var settings = valuation.Model.Settings;
        var batches = settings.TargetErrorBp is null ? settings.Batches : pilotBatches;
        var paths = batches * MonteCarlo.Batch;
        meter.RefuseIfUnaffordable(WorkCost.LeastForParRates(paths, valuation.Cdo.Notes.Count, valuation.WorkOfPath));
    }

    private static long CountPilotBatches(MonteCarlo settings)
    {
        var wanted = Math.Clamp(settings.Batches / BatchesPerPilotBatch, FewestPilotBatches, MostPilotBatches);
        return Math.Min(settings.Batches, wanted);
    }

    private static long CountNextBatches(ParSolution solution, MonteCarlo settings)
    {
        if (CompareErrorWithTarget(solution, settings) is not { } ratio)
            return settings.Batches;

        // The error falls with the square root of the paths.
        var growth = Math.Max(LeastGrowth, Overshoot * ratio * ratio);
        return (long)Math.Min(settings.Batches, solution.Figures.Batches * growth);
    }

    /// <summary>The largest error of a rate, as a multiple of the target. Null if there is no target.</summary>
    private static double? CompareErrorWithTarget(ParSolution solution, MonteCarlo settings) =>
        BasisPoints.PerUnit * solution.Errors.Max() / settings.TargetErrorBp;
}
