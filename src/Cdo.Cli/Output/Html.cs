using System.Net;

namespace Cdo.Cli.Output;

/// <summary>The parts of a page. Every text passes through <see cref="Text"/>, and the page's policy forbids scripts.</summary>
internal static class Html
{
    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; margin: 0 auto; padding: 16px; max-width: 1080px }
        main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr)); gap: 4px 40px }
        section { min-width: 0 } .wide { grid-column: 1 / -1 } h1, li, p { overflow-wrap: anywhere } h1 { font-size: 24px }
        h2 { font-size: 17px; border-bottom: 1px solid #d5dae1; padding-bottom: 4px } p { color: #566070 } svg { width: 100%; height: auto }
        .scroll, pre { overflow-x: auto } table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
        th, td { padding: 4px 10px; text-align: right; white-space: nowrap } tr > :first-child { text-align: left } tbody tr:nth-child(odd) { background: #f3f5f8 }
        """;

    public static string Text(string text) => WebUtility.HtmlEncode(Terminal.Safe(text));

    public static string Section(string title, string body, bool wide = false) =>
        $"<section{(wide ? " class=\"wide\"" : "")}><h2>{Text(title)}</h2>{body}</section>\n";

    public static string Paragraph(string text) => $"<p>{Text(text)}</p>";

    public static string Table(string[] headers, IEnumerable<string[]> rows) =>
        $"<div class=\"scroll\"><table><thead>{Row("th", headers)}</thead><tbody>{string.Concat(rows.Select(row => Row("td", row)))}</tbody></table></div>";

    public static string Page(string title, IEnumerable<string> sections) =>
        $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Text(title)}</title><style>{Style}</style></head>
            <body><h1>{Text(title)}</h1><main>
            {string.Concat(sections)}</main></body></html>

            """;

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Text(cell)}</{tag}>"))}</tr>";
}
