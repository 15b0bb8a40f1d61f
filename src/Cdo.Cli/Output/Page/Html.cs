using System.Net;

namespace Cdo.Cli.Output;

/// <summary>The parts of a page. Every text is encoded here, and the page's policy forbids scripts.</summary>
internal static class Html
{
    private const string Style =
        "body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; "
        + "margin: 0 auto; padding: 16px; max-width: 1080px }\n"
        + "main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr)); "
        + "gap: 4px 40px }\n"
        + "section { min-width: 0 } "
        + ".wide { grid-column: 1 / -1 } "
        + "h1, li, p { overflow-wrap: anywhere } "
        + "h1 { font-size: 24px }\n"
        + "h2 { font-size: 17px; border-bottom: 1px solid #d5dae1; padding-bottom: 4px } "
        + "p { color: #566070 } "
        + "svg { width: 100%; height: auto }\n"
        + ".scroll, pre { overflow-x: auto } "
        + "table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }\n"
        + "th, td { padding: 4px 10px; text-align: right; white-space: nowrap } "
        + "tr > :first-child { text-align: left } "
        + "tbody tr:nth-child(odd) { background: #f3f5f8 }";

    private const string Viewport = """<meta name="viewport" content="width=device-width, initial-scale=1">""";

    public static string Page(string title, IEnumerable<string> sections) =>
        $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">{Viewport}
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Encode(title)}</title><style>{Style}</style></head>
            <body><h1>{Encode(title)}</h1><main>
            {string.Concat(sections)}</main></body></html>

            """;

    /// <summary>A section that takes one column of the page.</summary>
    public static string Section(string title, string bodyHtml) =>
        $"<section><h2>{Encode(title)}</h2>{bodyHtml}</section>\n";

    /// <summary>A section that spans the page.</summary>
    public static string WideSection(string title, string bodyHtml) =>
        $"<section class=\"wide\"><h2>{Encode(title)}</h2>{bodyHtml}</section>\n";

    /// <summary>A part that stays folded until its summary is clicked.</summary>
    public static string Details(string summary, string bodyHtml) =>
        $"<details><summary>{Encode(summary)}</summary>{bodyHtml}</details>";

    public static string Paragraph(string text) => TextElement("p", text);

    public static string BulletList(IEnumerable<string> items) => $"<ul>{TextElements("li", items)}</ul>";

    public static string Table(string[] headers, IEnumerable<string[]> rows)
    {
        var head = TableRow("th", headers);
        var body = string.Concat(rows.Select(row => TableRow("td", row)));
        return $"<div class=\"scroll\"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>";
    }

    private static string TableRow(string cellTag, string[] cells) => $"<tr>{TextElements(cellTag, cells)}</tr>";

    private static string TextElements(string tag, IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => TextElement(tag, text)));

    private static string TextElement(string tag, string text) => $"<{tag}>{Encode(text)}</{tag}>";

    private static string Encode(string text) => WebUtility.HtmlEncode(SafeText.Escape(text));
}
