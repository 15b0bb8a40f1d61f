namespace Cdo.Functional;

/// <summary>Something that the reader of a result should know.</summary>
/// <param name="Code">The stable code.</param>
/// <param name="Path">The field that it concerns, as in a deal file.</param>
/// <param name="Message">What happened. The wording may change.</param>
public sealed record Warning(WarningCode Code, string Path, string Message)
{
    /// <summary>The warning for an error that is above the one allowed, if both are known and it is.</summary>
    internal static Warning[] IfInaccurate(string path, double? errorBp, double? allowedBp)
    {
        var isInaccurate = errorBp > allowedBp;
        if (!isInaccurate)
            return [];

        var message =
            $"the error could be reduced only to {Text.Rounded(errorBp.GetValueOrDefault())} bp, "
            + $"above the {Text.Rounded(allowedBp.GetValueOrDefault())} bp asked for";
        return [new Warning(WarningCode.Accuracy, path, message)];
    }
}
