using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Numerics;

/// <summary>A factor that takes the values 0, 1, 2... with the given probabilities. The rule is exact.</summary>
internal sealed record PointRule(double[] Weights) : QuadratureRule
{
    /// <summary>One node, for when nothing depends on the factor.</summary>
    public static PointRule Certain { get; } = new([1]);

    public override int BlockCount => (Weights.Length + Width - 1) / Width;

    public override (Lanes Nodes, Lanes Weights) GetBlock(int index)
    {
        // Spare lanes repeat the last node, with no weight.
        var start = index * Width;
        var nodes = Vector512.MinNative(Lanes.Indices + Broadcast(start), Broadcast(Weights.Length - 1));
        return (nodes, Load(Weights, start));
    }
}
