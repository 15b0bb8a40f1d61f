using System.Text.RegularExpressions;

namespace Cdo.Cli.Input;

/// <summary>What a column's heading says.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Text">As it stands in the file.</param>
/// <param name="Said">That, or what the user mapped it to, in lower case.</param>
/// <param name="Word">Its letters and digits, less its unit, currency and tenor.</param>
/// <param name="PerOne">How many of its unit make 1: 100 for % and 10,000 for bp.</param>
/// <param name="Tenor">Such as 5Y.</param>
internal sealed partial record Header(int Index, string Text, string Said, string Word, double? PerOne, string? Tenor)
{
    public static Header Of(int index, string text, string said)
    {
        said = Humps().Replace(said, " ").ToLowerInvariant().Replace('_', ' ');
        var (unit, tenor) = (Unit().Match(said), TenorWords().Match(said));
        var word = string.Concat(
            Currency().Replace(TenorWords().Replace(Unit().Replace(said, ""), ""), "").Where(char.IsLetterOrDigit)
        );
        double? perOne = unit switch
        {
            { Success: false } => null,
            _ when unit.Groups["bp"].Success => 1e4,
            _ when unit.Groups["one"].Success => 1,
            _ => 100,
        };
        return new(
            index,
            text,
            said,
            word,
            perOne,
            tenor.Success ? tenor.Groups[1].Value + tenor.Groups[2].Value[..1].ToUpperInvariant() : null
        );
    }

    [GeneratedRegex(@"(\bin\s+)?\b(usd|eur|gbp|jpy|chf|cad|aud)\b")]
    private static partial Regex Currency();

    [GeneratedRegex("(?<=[a-z])(?=Bp|BP|Pct)")]
    private static partial Regex Humps();

    [GeneratedRegex(
        @"(\bin\s+)?(%|\b(pct|percent)\b|(?<bp>(?<=\b|\d|spread)(bps?|basis\s*points)\b)|(?<one>\b(fraction|decimal)\b))"
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"(?<![\d.,])([0-9]{1,4})[\s-]*(years?|yrs?|y|months?|mo|m)(?![a-z])")]
    private static partial Regex TenorWords();
}
