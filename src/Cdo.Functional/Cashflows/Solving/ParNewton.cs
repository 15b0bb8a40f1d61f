using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Newton's method for the notes' par rates and equity's yield, on one fixed set of paths. A note's coupon takes cash
/// from those below it, so all are solved together.
/// </summary>
internal static class ParNewton
{
    /// <summary>A solution takes a few passes. One that has not settled after this many steps is given up.</summary>
    private const int MostSteps = 60;

    /// <summary>
    /// The move in a rate that measures a slope: 0.2 bp. It can be so small because both runs have the same paths.
    /// </summary>
    private const double RateBump = 2e-5;

    /// <summary>
    /// Slopes cost a waterfall for each unknown, so they are kept until a rate moves by more than this, and for three
    /// passes at most. Both limits were tuned: stale slopes cost passes.
    /// </summary>
    private const double LargestStepOnOldSlopes = 0.01;
    private const int PassesOnSameSlopes = 3;

    public static Fin<ParSolution> Solve(WaterfallSimulation simulation, ParProblem problem, Call call)
    {
        var valuation = simulation.Valuation;
        var unknowns = problem.Unknowns;
        var rates = problem.Rates;
        var equityYield = problem.EquityYield;
        var slopes = new double[rates.Length, rates.Length];
        var needsSlopes = true;
        for (var pass = 0; pass <= MostSteps; pass++)
        {
            var rateSets = needsSlopes ? ListWithBumps(rates, unknowns) : [rates];
            if (simulation.Run(rateSets, equityYield, problem.Batches, call).Failed(out var runs, out var error))
                return error;
            if (needsSlopes)
                slopes = MeasureSlopes(runs, unknowns, rates.Length);

            var figures = runs[0];
            var rateStep = RateStep.Compute(valuation, unknowns, rates, figures, slopes);
            var yieldStep = YieldStep.Compute(valuation, equityYield, figures);
            rates = rateStep.Apply(rates);
            equityYield = yieldStep.Next;
            if (rateStep.IsNegligible && yieldStep.IsNegligible)
            {
                double? solvedYield = yieldStep.HasSolution ? equityYield : null;
                return new ParSolution(rates, rateStep.Errors, rateStep.OutOfReach, solvedYield, figures);
            }

            var slopesAreOld = (pass + 1) % PassesOnSameSlopes == 0;
            needsSlopes = slopesAreOld || rateStep.LargestChange > LargestStepOnOldSlopes;
        }

        return new Fault(
            FaultKind.NoAnswer,
            "products",
            "notes whose par coupons do not settle",
            "coupons given for the junior notes, or smaller principals"
        );
    }

    /// <summary>The rates as they are, and then with each unknown bumped in turn.</summary>
    private static double[][] ListWithBumps(double[] rates, int[] unknowns)
    {
        double[] BumpNote(int note)
        {
            double[] bumped = [.. rates];
            bumped[note] += RateBump;
            return bumped;
        }

        return [rates, .. unknowns.Select(BumpNote)];
    }

    /// <summary>
    /// At [i, j], the slope of note i's value in note j's rate, from the runs of <see cref="ListWithBumps"/>.
    /// </summary>
    private static double[,] MeasureSlopes(PathStatistics[] runs, int[] unknowns, int notes)
    {
        var slopes = new double[notes, notes];
        foreach (var (place, bumpedNote) in unknowns.Index())
        {
            foreach (var note in unknowns)
            {
                var value = WaterfallFigures.Value(note);
                slopes[note, bumpedNote] = (runs[place + 1].Mean(value) - runs[0].Mean(value)) / RateBump;
            }
        }

        return slopes;
    }
}
