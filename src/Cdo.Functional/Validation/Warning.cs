namespace Cdo.Functional;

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
