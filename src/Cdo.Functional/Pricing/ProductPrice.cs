namespace Cdo.Functional.Pricing;

/// <summary>The price of any product.</summary>
public abstract record ProductPrice
{
    private protected ProductPrice() { }

    /// <summary>The product's label, if it has one.</summary>
    public string? Id { get; init; }
}
