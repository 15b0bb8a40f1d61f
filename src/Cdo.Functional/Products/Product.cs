namespace Cdo.Functional.Products;

/// <summary>A contract on a portfolio.</summary>
public abstract record Product : IValidated
{
    /// <summary>A label for reports.</summary>
    public string? Id { get; init; }

    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);
}
