namespace Cdo.Functional.Losses;

internal enum IntegralPurpose
{
    Layers,
    Distribution,
    Slopes,
}
