namespace Cdo.Benchmarks;

/// <summary>The words of the command line that choose what to run. With none, everything is chosen.</summary>
internal sealed record NameFilter(string[] Words)
{
    /// <summary>Whether some word is a part of the name.</summary>
    public bool MatchesPart(string name) => Words is [] || Words.Any(name.Contains);

    /// <summary>Whether some word is the whole name.</summary>
    public bool MatchesWhole(string name) => Words is [] || Words.Contains(name);
}
