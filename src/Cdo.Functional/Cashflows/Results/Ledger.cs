namespace Cdo.Functional.Cashflows;

/// <summary>A funded product's cash, period by period, on one path.</summary>
public abstract record Ledger
{
    private protected Ledger() { }

    /// <summary>The product's label, if it has one.</summary>
    public string? Id { get; init; }
}
