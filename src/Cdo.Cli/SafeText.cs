using System.Globalization;
using System.Text;

namespace Cdo.Cli;

/// <summary>Keeps users' text, such as ids and file names, from steering a terminal.</summary>
internal static class SafeText
{
    /// <summary>Shows each control, formatting or line-breaking character as an escape, such as \u001b.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (CanSteerTerminal(character))
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            else
                escaped.Append(character);
        }

        return escaped.ToString();
    }

    private static bool CanSteerTerminal(char character) =>
        char.GetUnicodeCategory(character)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
