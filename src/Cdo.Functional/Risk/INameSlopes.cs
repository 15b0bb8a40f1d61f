namespace Cdo.Functional.Risk;

/// <summary>How each swap's value moves with the hazard of one name of a portfolio's row. Threads may share it, as long as they ask for different names.</summary>
internal interface INameSlopes
{
    /// <summary>By swap, per unit of hazard at all times.</summary>
    double[] OnHazard(int name);

    /// <summary>By swap, per unit of hazard between two times.</summary>
    double[] OnHazard(int name, double from, double to);
}
