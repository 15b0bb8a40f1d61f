namespace Cdo.Functional.Cashflows;

/// <summary>
/// A deal's notes, solved twice on the same paths. If no note has a rate given, the two are the same.
/// </summary>
/// <param name="AllAtPar">With every rate solved for, even one that was given.</param>
/// <param name="AsIssued">With the given rates kept, and only the rest solved for. The deal is valued at these.</param>
internal sealed record SolvedNotes(ParSolution AllAtPar, ParSolution AsIssued);
