namespace Cdo.Cli.Books;

/// <summary>One deal of a book, not yet parsed.</summary>
/// <param name="Name">Its label in the output: the name of its file, or the number of its line.</param>
/// <param name="Path">The file that holds it. Any sheets that it names are relative to this.</param>
/// <param name="ReadText">Gives its JSON. A folder's files are read by the threads that price them.</param>
/// <param name="Progress">The share of the book that has been read with it, or 0 if that is unknown.</param>
internal sealed record BookEntry(string Name, string Path, Func<Fin<string>> ReadText, double Progress);
