namespace Cdo.Functional.Losses;

/// <summary>The responses of puts to each row, in eight scenarios at once: result[row x strikes + strike].</summary>
internal interface IAdjoint : IDisposable
{
    void ComputePuts(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> result
    );

    static IAdjoint? Create(LossConvolver? law, WorkMeter meter) =>
        law switch
        {
            null => null,
            UnitLossConvolver units => new UnitLossAdjoint(units),
            ClusterConvolver clusters => new ClusterAdjoint(clusters),
            _ => new RecursionAdjoint(law.Lattice, meter),
        };
}
