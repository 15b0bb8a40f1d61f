namespace Cdo.Functional.Numerics;

/// <summary>A way to take an expectation over a factor, in blocks of eight ascending nodes.</summary>
internal abstract record QuadratureRule
{
    public abstract int Blocks { get; }

    public abstract (Lanes Nodes, Lanes Weights) Block(int index);
}
