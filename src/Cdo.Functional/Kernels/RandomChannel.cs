namespace Cdo.Functional.Kernels;

/// <summary>What each channel of a <see cref="RandomStream"/> is for.</summary>
internal static class RandomChannel
{
    public const int Principal = 0;
    public const int Common = 1;
    public const int Own = 2;
    public const int State = 3;
    public const int Recovery = 4;
    public const int Order = 5;

    /// <summary>The first of those that a dynamic model may use as it likes.</summary>
    public const int Steps = 16;
}
