namespace Cdo.Functional;

/// <summary>
/// The work of one call, in steps of about a nanosecond. Every loop that can run long reports here, and this is where
/// the call is left when it is cancelled or passes its budget. Threads share it.
/// </summary>
internal sealed class WorkMeter(double budget, CancellationToken cancellation)
{
    private long spent;

    /// <summary>For work that is short whatever its input. It counts nothing.</summary>
    public static WorkMeter Unlimited { get; } = new(double.PositiveInfinity, default);

    public double Spent => Volatile.Read(ref spent);

    public double Left => budget - Spent;

    public void Spend(double steps)
    {
        if (cancellation.IsCancellationRequested)
            throw new AbortException(FaultKind.Cancelled, "", "a request to cancel", "the work to run to its end");
        if (
            budget < double.PositiveInfinity
            && Interlocked.Add(ref spent, (long)Math.Min(steps, 2 * budget)) is var total
            && total > budget
        )
            throw Refusal(Math.Max(total, steps));
    }

    /// <summary>Refuses now if work that is still to come cannot fit.</summary>
    public void RefuseIfUnaffordable(double steps)
    {
        if (steps > Left)
            Spend(steps);
    }

    /// <summary>Accounts for a table before it is made, so that the budget bounds memory as well as time.</summary>
    public void SpendOnTable(double numbers, string what)
    {
        if (numbers > Limits.Table)
            throw new AbortException(
                FaultKind.TooLarge,
                "",
                $"a table of {Text.Rounded(numbers)} numbers, for {what}",
                $"at most {Text.Rounded(Limits.Table)}"
            );
        Spend(sizeof(double) * numbers);
    }

    private AbortException Refusal(double steps) =>
        new(
            FaultKind.TooLarge,
            "execution.workBudget",
            steps > 1.1 * budget
                ? Text.Invariant($"work of at least {steps:0.0e0} steps")
                : "work that was unfinished when the budget ran out",
            Text.Invariant(
                $"at most {budget:0.0e0} steps: fewer paths, names, dates, products or digits, or a larger budget"
            )
        );
}
