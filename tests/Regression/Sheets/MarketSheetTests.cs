using static Cdo.Regression.SheetDeals;

namespace Cdo.Regression;

/// <summary>A sheet of rates, correlations or quotes gives the results of its twin in plain JSON.</summary>
public class MarketSheetTests
{
    [Theory]
    [InlineData(
        "Tenor;Zero rate %\n1 Yr;2,5\n5Y;3",
        """{ "zeroRates": [{ "tenor": "1Y", "rate": 0.025 }, { "tenor": "5Y", "rate": 0.03 }] }"""
    )]
    [InlineData(
        "Term,Swap rate\n2Y,2.5%\n5Y,3%",
        """{ "swapRates": [{ "tenor": "2Y", "rate": 0.025 }, { "tenor": "5Y", "rate": 0.03 }] }"""
    )]
    public void Rates_by_tenor(string sheet, string curve) =>
        AssertMatchesTwin(WriteDatedDeal(FromSheet), sheet, twin: WriteDatedDeal(curve));

    /// <summary>The second date shows which of the first one's numbers is its day.</summary>
    [Theory]
    [InlineData("Date,DF\n04/03/2026,0.97\n20/03/2031,0.8")]
    [InlineData("Date,DF\n3/4/2026,0.97\n3/20/2031,0.8")]
    [InlineData("Date,Discount Factor\n04-MAR-26,0.97\n\"Mar 20, 2031\",0.8")]
    [InlineData("date;df\n4.3.2026;0,97\n20310320;0,8")]
    public void Discount_factors_in_each_form_of_date(string sheet)
    {
        const string Curve = """
            { "discountFactors": [{ "date": "2026-03-04", "value": 0.97 }, { "date": "2031-03-20", "value": 0.8 }] }
            """;

        AssertMatchesTwin(WriteDatedDeal(FromSheet), sheet, twin: WriteDatedDeal(Curve));
    }

    /// <summary>The second has labels, and its rows and columns are in orders of their own.</summary>
    [Theory]
    [InlineData("1,0.1,0.5\n0.1,1,0.3\n0.5,0.3,1")]
    [InlineData("Correlations\n;c;a;b\nb;30%;0,1;1\nc;1;0,5;0,3\na;0,5;1;0,1")]
    public void Matrices(string sheet)
    {
        var deal = WriteSimulatedDeal("""{ "type": "correlationMatrix", "file": "in.csv" }""");
        var twin = WriteSimulatedDeal(
            """{ "type": "correlationMatrix", "correlations": [[1, 0.1, 0.5], [0.1, 1, 0.3], [0.5, 0.3, 1]] }"""
        );

        AssertMatchesTwin(deal, sheet, twin);
    }

    [Fact]
    public void A_history_of_quotes()
    {
        const string Sheet = "Date,Index,3-6%,0-3% upfront % + 500bp\n2008/1/11,45,155,28";
        const string Days = """
            [{
              "valuationDate": "2008-01-11",
              "indexSpreadBp": 45,
              "tranches": [
                { "attach": 0, "detach": 0.03, "upfront": 0.28, "runningBp": 500 },
                { "attach": 0.03, "detach": 0.06, "runningBp": 155 }
              ]
            }]
            """;

        AssertMatchesTwin(WriteStudy(FromSheet), Sheet, twin: WriteStudy(Days), command: "compare");
    }

    private static string WriteDatedDeal(string discount) =>
        WriteDeal(TwoNames, discount)
            .Edit("""{ "years": 5 }""", """{ "tenor": "5Y" }, "valuationDate": "2025-02-10" """);

    private static string WriteSimulatedDeal(string model)
    {
        const string ThreeNames = """
            { "names": [{ "id": "a", "hazard": 0.02 }, { "id": "b", "hazard": 0.05 }, { "id": "c", "hazard": 0.1 }] }
            """;
        const string Method = """ "method": { "type": "monteCarlo", "paths": 1000 } """;
        return WriteDeal(ThreeNames, model: model).Edit("\"products\"", $"{Method}, \"products\"");
    }

    private static string WriteStudy(string days) =>
        $$"""
            {
              "discount": { "rate": 0.04 },
              "schedule": { "tenor": "5Y" },
              "models": [{ "type": "gaussian", "correlation": 0.3 }],
              "days": {{days}}
            }
            """;
}
