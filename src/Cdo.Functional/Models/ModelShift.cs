namespace Cdo.Functional.Models;

/// <summary>One way in which a model can move, for scenarios and sensitivities.</summary>
/// <param name="Name">The key of the number that moves, as in a deal file.</param>
/// <param name="Step">A move that suits a finite difference.</param>
/// <param name="Apply">The model after a move of some size. It may be out of range.</param>
internal sealed record ModelShift(string Name, double Step, Func<double, Model> Apply)
{
    /// <summary>The step for a number of the size of a correlation.</summary>
    public const double CorrelationStep = 5e-4;
}
