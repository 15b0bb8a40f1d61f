using Cdo.Functional.Market;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Risk;

/// <summary>Hazard deltas by simulation. The paths are cut into independent parts, whose spread gives the standard error.</summary>
internal sealed class SimulatedSlopes : INameSlopes
{
    private const int Parts = 32;
    private const double Bump = 1e-3;

    private readonly ResolvedDeal book;
    private readonly int[] bumped;
    private readonly Part[] parts = new Part[Parts];
    private readonly (double[] Means, double[] Errors)?[] parallel;

    public SimulatedSlopes(ResolvedDeal book, DeltaEstimator estimator)
    {
        (this.book, parallel) = (book, new (double[], double[])?[book.Curves.Names.Count]);
        var settings = (MonteCarlo)book.Context.Method;
        var conditional =
            estimator == DeltaEstimator.Conditional && ConditionalDeltaEstimator.Suits(book.Context, book.Model);
        bumped = [.. Enumerable.Range(0, book.Swaps.Length).Where(s => !(conditional && book.Swaps[s] is Tranche))];
        settings.RefuseIfUnaffordable(book.Context.Pool);
        var batches = Math.Max(4, (settings.Batches + Parts - 1) / Parts);
        book.Context.Call.Loop(
            Parts,
            () => book,
            (_, p) =>
            {
                var method = settings with
                {
                    Paths = (int)batches * MonteCarlo.Batch,
                    FirstBatch = p * batches,
                    TargetErrorBp = null,
                    ControlVariate = false,
                };
                var own = book with
                {
                    Context = book.Context with { Method = method, Call = book.Context.Call.OnOneThread },
                };
                (HazardJacobian, int[])[] ladders =
                [
                    .. from same in own.Context.BySchedule(book.Swaps)
                    let places = same.Places.Except(bumped).ToArray()
                    where places.Length > 0
                    select (
                        new HazardJacobian(
                            same.Pricer,
                            (Models.JointModel)book.Model!,
                            Array.ConvertAll(places, s => (Tranche)book.Swaps[s])
                        ),
                        places
                    ),
                ];
                own = own with { Swaps = Array.ConvertAll(bumped, s => book.Swaps[s]) };
                parts[p] = new Part(own, bumped is [] ? [] : own.Values(), ladders);
            }
        );
    }

    public double[] OnHazard(int name) => (parallel[name] ??= Estimate(name, 0, double.PositiveInfinity)).Means;

    public double[] OnHazard(int name, double from, double to) => Estimate(name, from, to).Means;

    /// <summary>The standard errors of <see cref="OnHazard(int)"/>.</summary>
    public double[] Errors(int name) => (parallel[name] ??= Estimate(name, 0, double.PositiveInfinity)).Errors;

    private (double[] Means, double[] Errors) Estimate(int name, double from, double to)
    {
        var samples = Array.ConvertAll(parts, part => Sample(part, name, from, to));
        double[] means = [.. book.Swaps.Select((_, s) => samples.Average(sample => sample[s]))];
        return (
            means,
            [
                .. means.Select(
                    (mean, s) => Math.Sqrt(samples.Sum(sample => Math.Pow(sample[s] - mean, 2)) / (Parts * (Parts - 1)))
                ),
            ]
        );
    }

    private double[] Sample(Part part, int row, double from, double to)
    {
        var (slopes, name) = (new double[book.Swaps.Length], book.Curves.Names[row]);
        foreach (var (ladder, places) in part.Ladders)
            ladder.AddAlong(row, from, to, places, slopes);
        if (bumped is [] || name.Defaulted)
            return slopes;

        // Cao et al. (2007), eq. 18, on the same random numbers. The whole row moves, so that every name keeps its place in the stream.
        var step = Bump / Math.Sqrt(name.Count);
        var raised = name with
        {
            Credit = CreditCurve.RaiseHazard(((CreditCurve)name.Credit!).Resolve(), step, from, to),
        };
        foreach (var (i, value) in part.Book.With(new(book.Curves.Names.SetItem(row, raised))).Values().Index())
            slopes[bumped[i]] = (value - part.Values[i]) / (step * name.Count);
        return slopes;
    }

    private sealed record Part(ResolvedDeal Book, double[] Values, (HazardJacobian Ladder, int[] Places)[] Ladders);
}
