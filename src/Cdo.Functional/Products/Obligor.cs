using Cdo.Functional.Market;

namespace Cdo.Functional.Products;

/// <summary>One row of a portfolio: a name, or <see cref="Count"/> identical names.</summary>
public sealed record Obligor
{
    /// <summary>The market's usual assumption. All names that keep the default share this one object.</summary>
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

    /// <summary>
    /// The loading on the common factor, from 0 to 1. It replaces the square root of the model's correlation.
    /// </summary>
    public double? Loading { get; init; }

    /// <summary>The name's sector, for models that group names.</summary>
    public string? Sector { get; init; }

    /// <summary>
    /// What it pays as the collateral of a cash-flow CDO. By default, a par bond to the deal's maturity.
    /// </summary>
    public Asset? Asset { get; init; }

    /// <summary>
    /// Whether the name has already defaulted and been settled. Its recovery is then the one realised, and it needs no
    /// credit.
    /// </summary>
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
        check.Within("count", Count, Portfolio.NameCountRange);
        check.Within("notional", Notional, Limits.Money);
        check.Part("recovery", Recovery);
        check.Optional("asset", Asset);
        check.Within("loading", Loading, Interval.Unit);
        if (Defaulted && Recovery is not (null or FixedRecovery))
        {
            const string Found = "a random recovery on a name that has defaulted";
            check.Fail(FaultKind.Conflict, "recovery", Found, "the rate that was realised");
        }

        ValidateCredit(check);
        check.Subject = null;
    }

    /// <summary>A surviving name needs a credit, unless the model supplies it. Then no name may have one.</summary>
    private void ValidateCredit(Check check)
    {
        if (check.CreditSupplied)
        {
            const string NoCredit = "none, since the model supplies the default probabilities";
            if (Credit is not null)
                check.Fail(FaultKind.Conflict, "", "a credit", NoCredit);
            return;
        }

        const string AnyCredit = "a credit: hazard, hazards, spreadBp, spreads, upfronts, defaultProbability or rating";
        if (!Defaulted)
            check.Present("", Credit, AnyCredit);

        // A credit's keys stand among the name's own, so it adds nothing to the path.
        Credit?.Validate(check);
    }
}
