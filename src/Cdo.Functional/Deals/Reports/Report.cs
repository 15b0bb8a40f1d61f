namespace Cdo.Functional.Deals;

/// <summary>The answer to a request. <see cref="DealJson"/> writes any of them as JSON.</summary>
public abstract record Report
{
    private protected Report() { }

    /// <summary>What the reader should know about the results.</summary>
    public ValueArray<Warning> Warnings { get; init; }
}
