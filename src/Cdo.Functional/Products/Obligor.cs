using Cdo.Functional.Market;

namespace Cdo.Functional.Products;

/// <summary>One row of a portfolio: a name, or <see cref="Count"/> identical names.</summary>
public sealed record Obligor
{
    private static readonly Recovery StandardRecovery = 0.4;

    /// <summary>A label for messages and reports.</summary>
    public string? Id { get; init; }

    /// <summary>How many identical names the row stands for.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The notional of each name, in money.</summary>
    public double Notional { get; init; } = 1;

    /// <summary>The share recovered at default. 40% by default.</summary>
    public Recovery Recovery { get; init; } = StandardRecovery;

    /// <summary>The name's default risk.</summary>
    public Credit? Credit { get; init; }

    /// <summary>The loading on the common factor, from 0 to 1. It replaces the square root of the model's correlation.</summary>
    public double? Loading { get; init; }

    /// <summary>The name's sector, for models that group names.</summary>
    public string? Sector { get; init; }

    /// <summary>What it pays as the collateral of a cash-flow CDO. By default, a par bond to the deal's maturity.</summary>
    public Asset? Asset { get; init; }

    /// <summary>Whether the name has already defaulted and been settled. Its recovery is then the one realised, and it needs no credit.</summary>
    public bool Defaulted { get; init; }

    /// <summary>The name once it has defaulted, at the recovery given or at its mean one.</summary>
    internal Obligor AfterDefault(double? recovery) =>
        this with
        {
            Defaulted = true,
            Recovery = recovery ?? Recovery.Resolve().Mean,
        };

    internal void Validate(Check check)
    {
        check.Subject = Id;
        check.Within("count", Count, new(1, Limits.Names));
        check.Within("notional", Notional, Limits.Money);
        check.Part("recovery", Recovery).Optional("asset", Asset);
        check.Within("loading", Loading, Interval.Unit);
        if (Defaulted && Recovery is not (null or FixedRecovery))
            check.Fail(
                FaultKind.Conflict,
                "recovery",
                "a random recovery on a name that has defaulted",
                "the rate that was realised"
            );
        if (check.CreditSupplied && Credit is not null)
            check.Fail(FaultKind.Conflict, "", "a credit", "none, since the model supplies the default probabilities");
        else if (
            Defaulted
            || check.CreditSupplied
            || check.Present(
                "",
                Credit,
                "a credit: hazard, hazards, spreadBp, spreads, upfronts, defaultProbability or rating"
            )
        )
            Credit?.Validate(check);
        check.Subject = null;
    }
}
