namespace Cdo.Regression;

/// <summary>Damages sheets at random. One seed always gives the same sequence of damage.</summary>
internal sealed class SheetMutator(int seed)
{
    private const int MostSplices = 2;
    private const int MostCharactersOverwritten = 3;

    /// <summary>One damaged file in this many is also cut short.</summary>
    private const int FilesPerTruncation = 4;

    /// <summary>Separators, units, parts of numbers and headings: what a sheet's reader gives a meaning to.</summary>
    // csharpier-ignore
    private static readonly string[] StrayTexts =
    [
        "", ",", ";", "\"", "\n", "%", "-", ".", "e999", "bp",
        "5Y", "0", "N/A", "\t", "\0", "Date", "1,5", "é", "999999", "e-300",
    ];

    private readonly Random random = new(seed);

    public string DamageText(string text)
    {
        var splices = random.Next(1, MostSplices + 1);
        var damaged = text;
        for (var i = 0; i < splices; i++)
            damaged = SpliceStrayText(damaged);

        return damaged;
    }

    /// <summary>A copy with one byte overwritten, and sometimes the end missing.</summary>
    public byte[] DamageBytes(byte[] bytes)
    {
        byte[] damaged = [.. bytes];
        var position = random.Next(damaged.Length);
        damaged[position] = (byte)random.Next(byte.MaxValue + 1);

        var isTruncated = random.Next(FilesPerTruncation) == 0;
        return isTruncated ? damaged[..random.Next(damaged.Length)] : damaged;
    }

    private string SpliceStrayText(string text)
    {
        var start = random.Next(text.Length);
        var stray = StrayTexts[random.Next(StrayTexts.Length)];
        var overwritten = random.Next(MostCharactersOverwritten + 1);
        var end = Math.Min(text.Length, start + overwritten);
        return text[..start] + stray + text[end..];
    }
}
