namespace Cdo.Functional.Deals;

/// <summary>One of the records that can stand for an abstract type.</summary>
/// <param name="Name">The value of the key "type" that chooses it.</param>
/// <param name="Type">The record.</param>
internal sealed record TaggedCase(string Name, Type Type);
