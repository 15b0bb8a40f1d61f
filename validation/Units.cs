namespace Cdo.Validation;

/// <summary>What to multiply a fraction by, to have it in the unit that a source prints.</summary>
internal static class Units
{
    public const double Percent = 100;
    public const double BasisPoints = 1e4;
}
