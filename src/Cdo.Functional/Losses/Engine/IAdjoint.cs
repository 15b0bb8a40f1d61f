namespace Cdo.Functional.Losses;

/// <summary>
/// The reverse of a <see cref="LossConvolver"/>: how conditional puts on the loss respond to one name of each row, in
/// eight scenarios at once. <see cref="RecursionAdjoint"/> is the usual one.
/// </summary>
internal interface IAdjoint : IDisposable
{
    /// <summary>The adjoint that goes with a convolver, which it may use but does not own.</summary>
    static IAdjoint Create(LossConvolver convolver, WorkMeter meter) =>
        convolver switch
        {
            UnitLossConvolver unitLosses => new UnitLossAdjoint(unitLosses),
            ClusterConvolver clusters => new ClusterAdjoint(clusters, meter),
            _ => new RecursionAdjoint(convolver.Lattice, meter),
        };

    /// <param name="response">What is wanted.</param>
    /// <param name="probabilities">Each row's conditional default probability.</param>
    /// <param name="negligible">The probability below which a bucket at either end may be dropped.</param>
    /// <param name="strikes">The strikes of the puts, ascending and in lattice units.</param>
    /// <param name="responses">Receives the result, at [row x strikes + strike].</param>
    void ComputeResponses(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> responses
    );
}
