namespace Cdo.Functional.Deals;

/// <summary>A standard value that a deal file may give by its name alone.</summary>
internal sealed record NamedValue(string Name, object Value);
