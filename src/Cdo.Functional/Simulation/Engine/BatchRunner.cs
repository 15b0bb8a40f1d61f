namespace Cdo.Functional.Simulation;

/// <summary>One thread's part of a simulation: it draws batches of paths, and sums their figures.</summary>
internal sealed class BatchRunner(IPayoff payoff, int products, TallyLayout layout, WorkMeter meter)
{
    private readonly double[] figures = new double[products * layout.Size];

    /// <summary>The sums of each product in turn.</summary>
    public Int128[] Sums { get; } = new Int128[products * layout.Length];

    public void AddBatch(long batch)
    {
        meter.Spend(WorkCost.TallyBatch(Sums.Length));
        Array.Clear(figures);
        for (var i = 0; i < MonteCarlo.Batch; i++)
            payoff.AddPath((batch * MonteCarlo.Batch) + i, figures);

        foreach (ref var figure in figures.AsSpan())
            figure = AbortException.UnlessFinite(figure) / MonteCarlo.Batch;

        for (var product = 0; product < products; product++)
            layout.AddBatch(figures.AsSpan(product * layout.Size, layout.Size), Sums.AsSpan(product * layout.Length));
    }
}
