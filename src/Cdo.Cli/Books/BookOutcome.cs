namespace Cdo.Cli.Books;

/// <summary>What one deal of a book prints. It is held until the deals before it have printed theirs.</summary>
/// <param name="Lines">Its prices or its error, for the output.</param>
/// <param name="Remarks">How its sheets were read, and its warnings, for the error stream.</param>
/// <param name="Failed">Whether it could not be priced.</param>
internal sealed record BookOutcome(string[] Lines, string[] Remarks, bool Failed);
