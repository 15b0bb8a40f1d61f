namespace Cdo.Regression;

/// <summary>A link from a Markdown page to a file or folder of the repository.</summary>
/// <param name="Target">The path linked to, from the repository's root.</param>
/// <param name="Anchor">The heading linked to, without its <c>#</c>. It is empty in a link to a whole page.</param>
internal sealed record PageLink(string Target, string Anchor);
