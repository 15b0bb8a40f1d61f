namespace Cdo.Functional;

/// <summary>Something that the reader of a result should know.</summary>
/// <param name="Code">A stable name for the kind of warning.</param>
/// <param name="Path">The field that it concerns, as in a deal file.</param>
/// <param name="Message">What happened.</param>
public sealed record Warning(string Code, string Path, string Message);
