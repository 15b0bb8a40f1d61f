namespace Cdo.Functional.Products;

/// <summary>
/// Pays the loss of the name that defaults at a given rank. Its notional defaults to the mean notional of the names,
/// and a larger one scales every payment. Names that default together are ranked in random order.
/// </summary>
/// <param name="Rank">1 for first to default.</param>
public sealed record NthToDefault(int Rank) : Swap
{
    internal override void Validate(Check check)
    {
        check.Within("rank", Rank, new(1, Limits.Names));
        base.Validate(check);
    }

    internal static void RefuseKrekel(Check check, Portfolio portfolio) =>
        KrekelRecovery.Refuse(
            check,
            portfolio,
            "this one is set afresh at each horizon, so it gives no loss at the time of a default, which baskets and funded products need"
        );

    internal void Validate(Check check, Portfolio portfolio)
    {
        check.Meter.Spend(20.0 * portfolio.Names.Count);
        if (portfolio.NameCount is > 0 and var size && Rank > size && Rank <= Limits.Names)
            check.Fail(FaultKind.Conflict, "rank", Text.Show(Rank), $"at most the number of names, {Text.Show(size)}");
        if (
            portfolio.Names.Sum(name => name is { Defaulted: true } ? name.Count : 0L) is var past
            && Rank >= 1
            && Rank <= past
        )
            check.Fail(
                FaultKind.Conflict,
                "rank",
                $"{Text.Show(Rank)}, so the basket has already ended",
                $"a rank above the number of past defaults, {Text.Show(past)}"
            );
    }
}
