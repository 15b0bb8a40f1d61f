namespace Cdo.Properties;

/// <summary>A point of a quadrature rule: an integral is the sum of weight × f(x).</summary>
internal readonly record struct GridNode(double X, double Weight);
