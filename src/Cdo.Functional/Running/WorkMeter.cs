namespace Cdo.Functional;

/// <summary>
/// The work of one call, in steps of about a nanosecond. Every loop that can run long reports here, at the prices of
/// <see cref="WorkCost"/>. This is where the call is left when it is cancelled or passes its budget. Threads share it.
/// </summary>
internal sealed class WorkMeter(double budget, CancellationToken cancellation)
{
    /// <summary>Work this far over the budget was a forecast, whose size is worth telling.</summary>
    private const double ClearExcess = 1.1;

    private long spent;

    /// <summary>For work that is short whatever its input. It counts nothing.</summary>
    public static WorkMeter Unlimited { get; } = new(double.PositiveInfinity, CancellationToken.None);

    public double Spent => Volatile.Read(ref spent);

    public void StopIfCancelled()
    {
        if (cancellation.IsCancellationRequested)
            throw new AbortException(
                new Fault(FaultKind.Cancelled, "", "a request to cancel", "the work to run to its end")
            );
    }

    public void Spend(double steps)
    {
        StopIfCancelled();
        if (double.IsPositiveInfinity(budget))
            return;

        // The cap keeps a vast forecast from overflowing the count.
        var total = Interlocked.Add(ref spent, (long)Math.Min(steps, 2 * budget));
        if (total > budget)
            throw new AbortException(OverBudget(Math.Max(total, steps)));
    }

    /// <summary>Refuses now if work that is still to come cannot fit.</summary>
    public void RefuseIfUnaffordable(double steps)
    {
        if (steps > budget - Spent)
            Spend(steps);
    }

    /// <summary>Accounts for a table before it is made, so that the budget bounds memory as well as time.</summary>
    public void SpendOnTable(double numbers, string contents)
    {
        if (numbers > Limits.Table)
        {
            var found = $"a table of {Text.Rounded(numbers)} numbers, for {contents}";
            throw new AbortException(new Fault(FaultKind.TooLarge, "", found, $"at most {Text.Rounded(Limits.Table)}"));
        }

        Spend(WorkCost.Table(numbers));
    }

    private Fault OverBudget(double steps)
    {
        var found =
            steps > ClearExcess * budget
                ? Text.Invariant($"work of at least {steps:0.0e0} steps")
                : "work that was unfinished when the budget ran out";
        var most = Text.Invariant($"at most {budget:0.0e0} steps");
        var allowed = $"{most}: fewer paths, names, dates, products or digits, or a larger budget";
        return new Fault(FaultKind.TooLarge, "execution.workBudget", found, allowed);
    }
}
