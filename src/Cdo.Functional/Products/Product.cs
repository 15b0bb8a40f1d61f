namespace Cdo.Functional.Products;

/// <summary>A contract on a portfolio.</summary>
public abstract record Product : IValidated
{
    /// <summary>A label for reports.</summary>
    public string? Id { get; init; }

    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);
}

/// <summary>Protection bought for an upfront and a running premium. Values are the protection buyer's.</summary>
public abstract record Swap : Product
{
    private protected Swap() { }

    /// <summary>The premium that the buyer pays each year on the outstanding notional, in basis points.</summary>
    public double RunningBp { get; init; }

    /// <summary>What the buyer pays at the start, as a share of notional. Negative if the buyer receives it.</summary>
    public double Upfront { get; init; }

    /// <summary>The upfront as a price, in its place: 104.56 is an upfront of -0.0456.</summary>
    public double? Price { get; init; }

    /// <summary>The size of the position before any defaults, in money. Each kind of swap has its own default.</summary>
    public double? Notional { get; init; }

    /// <summary>The swap's own maturity, in place of the deal's.</summary>
    public Market.PaymentSchedule? Schedule { get; init; }

    internal double AgreedUpfront => Price is { } price ? 1 - (price / 100) : Upfront;

    internal override void Validate(Check check)
    {
        check.Within("runningBp", RunningBp, Limits.SpreadBp);
        if (
            check.Within("upfront", Upfront, Limits.Upfront) & check.Within("price", Price, Limits.Price)
            && Price is not null
            && Upfront != 0
        )
            check.Fail(FaultKind.Conflict, "price", "it together with upfront", "only one of them");
        check.Optional("schedule", Schedule).Within("notional", Notional, Limits.Money);
    }
}

/// <summary>Protection on a layer of the pool's losses. Its notional defaults to its share of the pool.</summary>
/// <param name="Attach">The share of the pool's notional at which its losses begin.</param>
/// <param name="Detach">The share at which it is wiped out.</param>
public sealed record Tranche(double Attach, double Detach) : Swap
{
    private const double Thinnest = 1e-9;

    internal double Width => Detach - Attach;

    internal override void Validate(Check check)
    {
        if (
            check.Within("attach", Attach, Interval.Unit) & check.Within("detach", Detach, Interval.Unit)
            && Width < Thinnest
        )
            check.Fail(
                FaultKind.Conflict,
                "detach",
                Text.Show(Detach),
                $"a number above attach, {Text.Show(Attach)}, by at least {Text.Show(Thinnest)}"
            );
        base.Validate(check);
    }
}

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
        if (!check.Affords(20.0 * portfolio.Names.Count))
            return;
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

/// <summary>A credit default swap on the portfolio's one name, or on all of them as an index. Its notional defaults to the pool's.</summary>
public sealed record Cds : Swap;
