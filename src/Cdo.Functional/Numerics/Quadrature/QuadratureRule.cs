namespace Cdo.Functional.Numerics;

/// <summary>
/// A way to take an expectation over a factor M: E[f(M)] is about the sum of weight x f(node). The nodes ascend, and
/// come in blocks of eight, one for each lane. The weights include the factor's density.
/// </summary>
internal abstract record QuadratureRule
{
    /// <summary>The number of blocks.</summary>
    public abstract int BlockCount { get; }

    public abstract (Lanes Nodes, Lanes Weights) GetBlock(int index);
}
