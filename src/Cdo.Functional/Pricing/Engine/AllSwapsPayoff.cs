using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>Draws each path once, for the swaps of every schedule.</summary>
internal sealed class AllSwapsPayoff(PathSource source, SwapPayoff[] bySchedule) : IPayoff
{
    public void AddPath(long path, Span<double> figures)
    {
        var defaults = source.DrawPath(path);
        foreach (var payoff in bySchedule)
            payoff.AddPath(defaults, figures);
    }
}
