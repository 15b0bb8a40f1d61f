namespace Cdo.Regression;

/// <summary>Deals as text, in pairs: one names a sheet, and its twin holds the same data in plain JSON.</summary>
internal static class SheetDeals
{
    public const string SheetName = "in.csv";

    /// <summary>Stands for the part of a deal that is in the sheet.</summary>
    public const string FromSheet = $$"""{ "file": "{{SheetName}}" }""";

    /// <summary>The portfolio that most sheets of names spell out.</summary>
    public const string TwoNames = """
        { "names": [
          { "id": "Société, SA", "notional": 1500, "recovery": 0.4, "spreadBp": 120.5 },
          { "id": "b", "notional": 3000, "recovery": 0.25, "spreadBp": 300 }
        ] }
        """;

    /// <summary>A five-year 0-30% tranche.</summary>
    public static string WriteDeal(
        string portfolio,
        string discount = """{ "rate": 0.03 }""",
        string model = """{ "type": "gaussian", "correlation": 0.3 }"""
    ) =>
        $$"""
            {
              "portfolio": {{portfolio}},
              "discount": {{discount}},
              "schedule": { "years": 5 },
              "model": {{model}},
              "products": [{ "type": "tranche", "attach": 0, "detach": 0.3 }]
            }
            """;

    /// <summary>The deal, saved beside the sheet, gives exactly the output of its twin.</summary>
    public static void AssertMatchesTwin(string deal, string sheet, string twin, string command = "price")
    {
        using var scratch = new ScratchFolder();
        scratch.WriteFile(SheetName, sheet);

        AssertFileMatchesTwin(scratch.WriteFile("deal.json", deal), twin, command);
    }

    /// <summary>The same for a deal that is already saved.</summary>
    public static void AssertFileMatchesTwin(string dealPath, string twin, string command = "price")
    {
        var expected = CdoTool.RunOn(twin, command, "-", "-f", "json");
        var actual = CdoTool.Run(command, dealPath, "-f", "json");

        Assert.True(expected.ExitCode == ExitStatus.Success, expected.Error);
        Assert.True(actual.ExitCode == ExitStatus.Success, actual.Error);
        Assert.Equal(expected.Output, actual.Output);
    }
}
