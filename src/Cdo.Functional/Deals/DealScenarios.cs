namespace Cdo.Functional.Deals;

/// <summary>
/// Pure functions from deal to deal, which compose with <c>Bind</c>. Rows count from 0, and null means all.
/// A change that takes a number out of its range is an error.
/// </summary>
public static class DealScenarios
{
    /// <summary>Wide enough for any move of a spread in basis points. The changed deal has the real limits.</summary>
    private static Interval Moves => new(-1e7, 1e7);

    /// <summary>
    /// Moves par spreads: each quoted tenor's, or for a name given by its hazard, that of the deal's own CDS.
    /// Names first take on any adjustment to the index, and the index quote is dropped, since it would undo the move.
    /// </summary>
    public static Fin<Deal> ShiftSpreads(
        this Deal deal,
        double bp,
        ValueArray<int>? rows = null,
        Execution? execution = null
    ) => RunScenario(deal, new Move("bp", bp, rows), execution, call => DealChanges.ShiftSpreads(deal, bp, rows, call));

    /// <summary>
    /// Defaults one name of a row now, at the recovery given or its mean one. From a row of several, it moves to a new
    /// last row. Other names keep their curves: they take on any adjustment to the index, whose quote is dropped.
    /// </summary>
    public static Fin<Deal> DefaultName(
        this Deal deal,
        int row,
        double? recovery = null,
        Execution? execution = null
    ) =>
        RunScenario(deal, new Move("recovery", recovery, [row]), execution, call =>
            DealChanges.DefaultName(deal, row, recovery, call)
        );

    /// <summary>
    /// Moves the mean recovery of surviving names. Quoted names keep their quotes, and others their hazards.
    /// </summary>
    public static Fin<Deal> ShiftRecovery(
        this Deal deal,
        double by,
        ValueArray<int>? rows = null,
        Execution? execution = null
    ) => RunScenario(deal, new Move("by", by, rows), execution, _ => DealChanges.ShiftRecovery(deal, by, rows));

    /// <summary>
    /// Moves the model's correlation or other measure of dependence, or every base correlation. Names' own loadings
    /// stay.
    /// </summary>
    public static Fin<Deal> ShiftCorrelation(this Deal deal, double by, Execution? execution = null) =>
        RunScenario(deal, new Move("by", by), execution, _ => DealChanges.ShiftCorrelation(deal, by));

    /// <summary>Moves every rate of the discount curve, as it is quoted. Quoted names keep their quotes.</summary>
    public static Fin<Deal> ShiftRates(this Deal deal, double bp, Execution? execution = null) =>
        RunScenario(deal, new Move("bp", bp), execution, _ => DealChanges.ShiftRates(deal, bp));

    /// <summary>
    /// Fixes a mapped base correlation's strikes where they are now, so that later scenarios and deltas hold them. Any
    /// other deal stays as it is.
    /// </summary>
    public static Fin<Deal> FixStrikes(this Deal deal, Execution? execution = null) =>
        RunScenario(deal, new Move("", Size: null), execution, call => DealChanges.FixStrikes(deal, call));

    private static Fin<Deal> RunScenario(Deal deal, Move move, Execution? execution, Func<Call, Fin<Deal>> change) =>
        Call.Run(execution, call =>
            from before in ValidateMove(deal, move, call)
            from changed in change(call)
            from after in DealValidation.CheckDeal(changed, call).Outcome(changed)
            select after
        );

    private static Fin<Deal> ValidateMove(Deal deal, Move move, Call call)
    {
        var check = DealValidation.CheckDeal(deal, call);
        check.Within(move.Key, move.Size, Moves);
        if (check.Passed && move.Rows is { Count: > 0 } rows)
        {
            var existingRows = new Interval(0, deal.Portfolio.Names.Count - 1);
            check.Each("rows", rows, Limits.Rows, (row, _) => check.Within("", row, existingRows));
        }

        return check.Outcome(deal);
    }

    /// <summary>A scenario's arguments: the name and value of its number, and the rows that it applies to.</summary>
    private readonly record struct Move(string Key, double? Size, ValueArray<int>? Rows = null);
}
