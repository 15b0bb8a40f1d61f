namespace Cdo.Regression;

/// <summary>A small valid deal as text, for tests that change one thing in it.</summary>
internal static class SmallDeal
{
    public const string Json = """
        { "version": 1,
          "portfolio": { "names": [{ "count": 10, "recovery": 0.4, "hazard": 0.02 }] },
          "discount": { "rate": 0.03 }, "schedule": { "years": 5 },
          "model": { "type": "gaussian", "correlation": 0.3 },
          "products": [{ "type": "tranche", "attach": 0, "detach": 0.1 }] }
        """;

    /// <summary>The text with one part replaced. The part must be there, or a test would run on the original.</summary>
    public static string Edit(this string json, string original, string replacement)
    {
        Assert.Contains(original, json);
        return json.Replace(original, replacement);
    }
}
