namespace Cdo.Functional.Kernels;

/// <summary>
/// What each channel of a <see cref="RandomStream"/> is for. The numbers are hashed into every draw, so changing one
/// changes simulated results.
/// </summary>
internal static class RandomChannel
{
    /// <summary>The one uniform that drives a model's main common factor.</summary>
    public const int Principal = 0;

    /// <summary>Any further common factors.</summary>
    public const int Common = 1;

    /// <summary>Each name's idiosyncratic factor.</summary>
    public const int Idiosyncratic = 2;

    /// <summary>Whatever else is drawn for a path, such as a name's regime or the Student copula's scale.</summary>
    public const int State = 3;

    /// <summary>Each name's recovery rate.</summary>
    public const int Recovery = 4;

    /// <summary>The order of defaults that fall together, and the default times of reinvested collateral.</summary>
    public const int Order = 5;

    /// <summary>The first of the channels that a dynamic model may use as it likes.</summary>
    public const int FirstDynamic = 16;
}
