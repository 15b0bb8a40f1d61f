namespace Cdo.Functional.Losses;

/// <summary>The state of a computation that is repeated with more effort until its error is small enough.</summary>
/// <param name="Discretisation">The effort of the attempt to be made.</param>
internal readonly record struct Refinement(Discretisation Discretisation)
{
    /// <summary>Tuned: it bounds the cost of a tolerance that cannot be met.</summary>
    private const int MostAttempts = 7;

    /// <summary>One stall may be chance, since errors are estimates. Two show that effort is not helping.</summary>
    private const int MostStalls = 2;

    /// <summary>An attempt has stalled if it leaves more than this share of the error.</summary>
    private const double StalledShare = 0.8;

    private int AttemptsMade { get; init; }

    private int Stalls { get; init; }

    private double LastError { get; init; }

    /// <summary>The next attempt, or null if this one is good enough or more effort is not helping.</summary>
    /// <param name="excess">This attempt's errors, as shares of the error allowed.</param>
    public Refinement? After(Estimate excess)
    {
        var stalled = AttemptsMade > 0 && excess.Error > StalledShare * LastError;
        var stalls = stalled ? Stalls + 1 : Stalls;
        var tooRough = excess.Error > 1;
        if (!tooRough || AttemptsMade + 1 == MostAttempts || stalls == MostStalls)
            return null;

        return new Refinement(Discretisation.Tighten(excess))
        {
            AttemptsMade = AttemptsMade + 1,
            Stalls = stalls,
            LastError = excess.Error,
        };
    }
}
