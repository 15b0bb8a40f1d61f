using LanguageExt.Common;

namespace Cdo.Functional;

/// <summary>
/// One reason for a failure. A failed <c>Fin</c> holds one or several: see <see cref="FaultExtensions.Faults"/>.
/// </summary>
/// <param name="Kind">The stable kind. Its number is the error's code.</param>
/// <param name="Path">
/// The field, as in a deal file: <c>portfolio.names[3].recovery</c>. Empty for the whole input.
/// </param>
/// <param name="Found">What was there.</param>
/// <param name="Allowed">What would be accepted.</param>
public sealed record Fault(FaultKind Kind, string Path, string Found, string Allowed) : Error
{
    /// <inheritdoc/>
    public override int Code => (int)Kind;

    /// <inheritdoc/>
    public override string Message => $"{(Path.Length == 0 ? "" : Path + ": ")}found {Found}; expected {Allowed}";

    /// <inheritdoc/>
    public override bool IsExceptional => false;

    /// <inheritdoc/>
    public override bool IsExpected => true;

    /// <summary>Whether this is about the whole call, rather than the part in which it was met.</summary>
    internal bool EndsCall => Kind is FaultKind.Cancelled or FaultKind.TooLarge;

    /// <inheritdoc/>
    public override bool Is<TException>() => false;

    /// <inheritdoc/>
    public override ErrorException ToErrorException() => New(Code, Message).ToErrorException();

    /// <inheritdoc/>
    public override string ToString() => Message;
}
