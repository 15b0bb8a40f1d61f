namespace Cdo.Functional.Simulation;

/// <summary>Maps paths to the figures of some products. It owns buffers, so it serves one thread.</summary>
internal interface IPayoff
{
    /// <summary>
    /// Draws a path, and adds its weighted figures: those of the first product, then the second, and so on.
    /// </summary>
    void AddPath(long path, Span<double> figures);
}
