using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A factor that takes the values 0, 1, 2... with the given probabilities. The rule is exact.</summary>
internal sealed record PointRule(double[] Weights) : QuadratureRule
{
    public static PointRule Certain { get; } = new([1]);

    public override int Blocks => (Weights.Length + Lane.Width - 1) / Lane.Width;

    public override (Lanes Nodes, Lanes Weights) Block(int index) =>
        (
            Vector512.MinNative(Lanes.Indices + Lane.Broadcast(index * Lane.Width), Lane.Broadcast(Weights.Length - 1)),
            Lane.Load(Weights, index * Lane.Width)
        );
}
