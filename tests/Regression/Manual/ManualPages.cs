using System.Text.RegularExpressions;

namespace Cdo.Regression;

/// <summary>Reads the README and the pages of docs/. A page is named by its path from the repository's root.</summary>
internal static partial class ManualPages
{
    public static string[] All { get; } =
    ["README.md", .. Repository.ListFileNames("docs", "*.md").Select(fileName => $"docs/{fileName}")];

    public static CodeBlock[] ReadCodeBlocks(string page)
    {
        var matches = FencedBlock().Matches(Repository.ReadText(page));
        return [.. matches.Select(match => new CodeBlock(match.Groups["language"].Value, match.Groups["text"].Value))];
    }

    /// <summary>The text of every page's blocks in one language.</summary>
    public static IEnumerable<string> ReadAllCode(string language) =>
        All.SelectMany(ReadCodeBlocks).Where(block => block.Language == language).Select(block => block.Text);

    public static IEnumerable<PageLink> ReadLinks(string page)
    {
        foreach (Match match in RelativeLink().Matches(Repository.ReadText(page)))
        {
            var file = match.Groups["file"].Value;
            var target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file);
            yield return new PageLink(target, match.Groups["anchor"].Value);
        }
    }

    /// <summary>The anchor of each of a page's headings.</summary>
    public static IEnumerable<string> ReadAnchors(string page) =>
        Repository.ReadText(page).Split('\n').Where(line => line.StartsWith('#')).Select(ToAnchor);

    /// <summary>GitHub's rule: lower case, a hyphen for each space, and no other punctuation.</summary>
    private static string ToAnchor(string heading)
    {
        var hyphenated = heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-');
        return string.Concat(hyphenated.Where(character => char.IsLetterOrDigit(character) || character == '-'));
    }

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<text>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex FencedBlock();

    /// <summary>A web address has a colon, and so does not match.</summary>
    [GeneratedRegex(@"\]\((?<file>[\w./-]*)#?(?<anchor>[\w-]*)\)")]
    private static partial Regex RelativeLink();
}
