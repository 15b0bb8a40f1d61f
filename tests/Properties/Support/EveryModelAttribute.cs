namespace Cdo.Properties;

/// <summary>
/// Marks a property of <see cref="AnyModel"/>, and gives each model the same number of cases. FsCheck's size counts the
/// cases one by one, and the generator takes the models in turn by that size. Left to chance, a short run misses some.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EveryModelAttribute : PropertyAttribute
{
    public EveryModelAttribute(int casesEach)
    {
        CasesEach = casesEach;
        MaxTest = casesEach * Generators.Models.Length;
        StartSize = 1;
        EndSize = MaxTest;
    }

    public int CasesEach { get; }
}
