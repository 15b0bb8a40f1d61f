namespace Cdo.Functional.Products;

/// <summary>
/// Pays the loss of the name that defaults at a given rank. Its notional defaults to the mean notional of the names,
/// and a larger one scales every payment. Names that default together are ranked in random order.
/// </summary>
/// <param name="Rank">1 for first to default.</param>
public sealed record NthToDefault(int Rank) : Swap
{
    /// <summary>Faults Krekel's recovery, for a product that needs to know what each default loses.</summary>
    internal static void RefuseKrekel(Check check, Portfolio portfolio)
    {
        const string Reason =
            "this one is set afresh at each horizon, so it gives no loss at the time of a default, "
            + "which baskets and funded products need";
        KrekelRecovery.RefuseInPortfolio(check, portfolio, Reason);
    }

    internal override void Validate(Check check)
    {
        check.Within("rank", Rank, Portfolio.NameCountRange);
        base.Validate(check);
    }

    /// <summary>
    /// Checks that the default of this rank is still to come, and that there are names enough for it. Either the rank
    /// or the portfolio may be invalid by itself: that is not reported again.
    /// </summary>
    internal void Validate(Check check, Portfolio portfolio)
    {
        check.Meter.Spend(WorkCost.CountNamesForRank(portfolio.Names.Count));

        var names = portfolio.NameCount;
        if (names > 0 && Rank > names && Rank <= Limits.Names)
            check.Fail(FaultKind.Conflict, "rank", Text.Show(Rank), $"at most the number of names, {Text.Show(names)}");

        var pastDefaults = portfolio.Names.Sum(name => name is { Defaulted: true } ? name.Count : 0L);
        if (Rank >= 1 && Rank <= pastDefaults)
        {
            var found = $"{Text.Show(Rank)}, so the basket has already ended";
            var allowed = $"a rank above the number of past defaults, {Text.Show(pastDefaults)}";
            check.Fail(FaultKind.Conflict, "rank", found, allowed);
        }
    }
}
