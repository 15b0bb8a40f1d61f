using System.Globalization;

namespace Cdo.Regression;

/// <summary>The library never reads the current culture. Mutants give a wide sample of results and messages.</summary>
public class CultureTests
{
    private const int MutantCount = 600;

    [Fact]
    public void Results_and_messages_are_the_same_in_any_culture()
    {
        var oddCulture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        oddCulture.NumberFormat.NumberDecimalSeparator = ",";
        oddCulture.NumberFormat.NegativeSign = "~";
        oddCulture.DateTimeFormat.ShortDatePattern = "dd.MM.yyyy";

        Assert.Equal(EvaluateMutants(CultureInfo.CurrentCulture), EvaluateMutants(oddCulture));
    }

    private static string[] EvaluateMutants(CultureInfo culture)
    {
        var originalCulture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return [.. Enumerable.Range(0, MutantCount).Select(DescribeOutcome)];
        }
        finally
        {
            CultureInfo.CurrentCulture = originalCulture;
        }
    }

    private static string DescribeOutcome(int mutantNumber)
    {
        var outcome = MutantCalls.ReadAndEvaluate(DealMutator.CreateMutant(mutantNumber), mutantNumber);
        return outcome.Bind(DealJson.Write).IfFail(error => string.Concat(error.Faults()));
    }
}
