namespace Cdo.Functional;

/// <summary>The kinds of <see cref="Warning"/>. Names and numbers are stable, and more may be added.</summary>
public enum WarningCode
{
    /// <summary>The error could not be brought within the tolerance.</summary>
    Accuracy = 0,

    /// <summary>Too few simulated paths had a loss for the standard error to be trusted.</summary>
    FewEvents = 1,

    /// <summary>
    /// A structural model was priced without simulation, by an approximation that the error does not cover.
    /// </summary>
    ApproximateModel = 2,

    /// <summary>No coupon brings a note to par.</summary>
    NoParCoupon = 3,

    /// <summary>Past defaults have used up a tranche.</summary>
    Exhausted = 4,

    /// <summary>Under base correlation, a tranche has a negative expected loss.</summary>
    NegativeLoss = 5,

    /// <summary>Under base correlation, a tranche's expected loss falls with time.</summary>
    LossFallsWithTime = 6,

    /// <summary>A tranche loses more than the one below it, or a quote contradicts the others.</summary>
    InconsistentQuotes = 7,

    /// <summary>No value of the model's parameter gives a quote.</summary>
    NoSolution = 8,

    /// <summary>A strike has no base correlation.</summary>
    NoBaseCorrelation = 9,

    /// <summary>The model cannot give a risk measure that was asked for.</summary>
    NotMeasured = 10,

    /// <summary>The index quote moved the names' spread by over a fifth, so it may be another pool's.</summary>
    LargeBasis = 11,
}
