namespace Cdo.Functional.Models;

/// <summary>The structural model on Brownian motion, watched continuously.</summary>
/// <param name="Correlation">The common process's share of the variance, from 0 to 1 inclusive.</param>
public sealed record BrownianStructural(double Correlation) : Structural(Correlation)
{
    internal override FirstPassage Passage => new BrownianPassage();
}
