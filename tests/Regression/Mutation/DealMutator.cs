using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>
/// Changes a seed deal at random: mostly into another valid deal at the edges of its ranges, and sometimes into
/// nonsense. A mutant is known by its number, so any change to the draws, or to the lists below, renumbers them all.
/// </summary>
internal sealed class DealMutator
{
    private const int MostChanges = 4;

    /// <summary>One mutant in this many has its text damaged too. Few of those get past the reader.</summary>
    private const int MutantsPerDamagedText = 25;

    private const int MostCharactersOverwritten = 5;

    /// <summary>A rescaled number is multiplied by e^x, with x uniform over a range this wide about zero.</summary>
    private const double LogScaleRange = 6;

    /// <summary>JSON has no infinity.</summary>
    private const double LargestNumber = 1e308;

    /// <summary>Numbers at, just inside and far outside the ranges of the format's keys.</summary>
    // csharpier-ignore
    private static readonly double[] EdgeNumbers =
    [
        0, -0.0, 5e-324, 1, -1, 2, 0.5,
        1e-300, 1e-30, 1e-12, 1e-9, 1e-6, 1e-3,
        0.999999, 1 - 1e-15, 2.000001, 3.14159,
        5, 10, 30, 100, 366, 1000, 1e4, 1e6, 1e7, 1e9, 1e30, 1e308,
    ];

    /// <summary>The same for tenors, dates, ratings and labels.</summary>
    // csharpier-ignore
    private static readonly string[] EdgeStrings =
    [
        "", "1D", "3M", "100Y", "0Y",
        "1900-01-01", "2025-03-19", "2025-03-20", "2125-03-01", "2300-12-31",
        "AAA", "CCC", "a", "x", "\u0000",
    ];

    /// <summary>Well-formed JSON that is of the wrong type in most places.</summary>
    private static readonly string[] StrayValues = ["null", "true", "[]", "{}", "[[]]", "\"x\"", "-0"];

    private static readonly string[] StrayTexts = [.. StrayValues, "1e999", "\"", ",", "}", "\\u"];

    /// <summary>The keys that may be taken whole from another seed. A repeated one is drawn more often.</summary>
    private static readonly string[] Sections =
    [
        "model",
        "model",
        "model",
        "method",
        "method",
        "products",
        "conventions",
        "accuracy",
        "portfolio",
    ];

    private readonly Random random;

    private DealMutator(int mutantNumber) => random = new Random(mutantNumber);

    /// <summary>The text of a mutant, which is the same on every run.</summary>
    public static string CreateMutant(int mutantNumber) => new DealMutator(mutantNumber).MutateSeed();

    private string MutateSeed()
    {
        var deal = SeedDeals.Copy(random.Next(SeedDeals.Count));
        var changes = random.Next(1, MostChanges + 1);
        for (var i = 0; i < changes; i++)
            MakeOneChange(deal);

        var json = deal.ToJsonString();
        var isDamaged = random.Next(MutantsPerDamagedText) == 0;
        return isDamaged ? DamageText(json) : json;
    }

    /// <summary>A roll of 20 chooses the change. One that does not apply to the value drawn changes nothing.</summary>
    private void MakeOneChange(JsonNode deal)
    {
        JsonNode[] values = [.. deal.Descendants()];
        var value = Pick(values);
        var number = Pick([.. values.Where(JsonTree.IsNumber)]);

        switch (random.Next(20))
        {
            case < 6:
                number.ReplaceWith(Pick(EdgeNumbers));
                break;
            case < 9:
                Rescale(number);
                break;
            case < 13:
                BorrowSection(deal);
                break;
            case < 16:
                BorrowValue(value);
                break;
            case 16:
                RepeatInList(value);
                break;
            case 17:
                Remove(value);
                break;
            case 18:
                var text = Pick([.. values.Where(JsonTree.IsString).DefaultIfEmpty(value)]);
                text.ReplaceWith(Pick(EdgeStrings));
                break;
            default:
                value.ReplaceWith(JsonNode.Parse(Pick(StrayValues)));
                break;
        }
    }

    private void Rescale(JsonNode number)
    {
        var factor = Math.Exp(LogScaleRange * (random.NextDouble() - 0.5));
        var rescaled = number.GetValue<double>() * factor;
        number.ReplaceWith(Math.Clamp(rescaled, -LargestNumber, LargestNumber));
    }

    private void BorrowSection(JsonNode deal)
    {
        var key = Pick(Sections);
        deal[key] = Pick(SeedDeals.FindValues(role: key)).DeepClone();
    }

    private void BorrowValue(JsonNode value)
    {
        var alternatives = SeedDeals.FindValues(SeedDeals.GetRole(value));
        if (alternatives.Length > 0)
            value.ReplaceWith(Pick(alternatives).DeepClone());
    }

    private static void RepeatInList(JsonNode value)
    {
        if (value.Parent is JsonArray list)
            list.Add(value.DeepClone());
    }

    private static void Remove(JsonNode value)
    {
        if (value.Parent is JsonArray list)
            list.Remove(value);
        else
            value.Parent.AsObject().Remove(value.GetPropertyName());
    }

    private string DamageText(string json)
    {
        var start = random.Next(json.Length);
        var stray = Pick(StrayTexts);
        var overwritten = random.Next(MostCharactersOverwritten + 1);
        var end = Math.Min(json.Length, start + overwritten);
        return json[..start] + stray + json[end..];
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
