namespace Cdo.Functional.Kernels;

/// <summary>A block of scenarios in which the strikes from First up to End need their puts. Those below are all in the money.</summary>
internal readonly record struct SlopeBlock(Lanes Weights, Lanes Nodes, double Unit, int Strikes, int First, int End);
