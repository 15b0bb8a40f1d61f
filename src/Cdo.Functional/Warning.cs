namespace Cdo.Functional;

/// <summary>The kinds of <see cref="Warning"/>. Names and numbers are stable, and more may be added.</summary>
public enum WarningCode
{
    /// <summary>The error could not be brought within the tolerance.</summary>
    Accuracy = 0,

    /// <summary>Too few simulated paths had a loss for the standard error to be trusted.</summary>
    FewEvents = 1,

    /// <summary>A structural model was priced without simulation, by an approximation that the error does not cover.</summary>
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

/// <summary>Something that the reader of a result should know.</summary>
/// <param name="Code">The stable code.</param>
/// <param name="Path">The field that it concerns, as in a deal file.</param>
/// <param name="Message">What happened. The wording may change.</param>
public sealed record Warning(WarningCode Code, string Path, string Message)
{
    /// <summary>The warning for an error that is above the one allowed, if it is.</summary>
    internal static Warning[] IfInaccurate(string path, double? errorBp, double? allowedBp) =>
        errorBp > allowedBp
            ?
            [
                new(
                    WarningCode.Accuracy,
                    path,
                    $"the error could be reduced only to {Text.Rounded(errorBp.Value)} bp, above the {Text.Rounded(allowedBp.Value)} bp asked for"
                ),
            ]
            : [];
}
