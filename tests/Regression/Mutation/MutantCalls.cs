using LanguageExt;

namespace Cdo.Regression;

/// <summary>Puts a mutant through one of the library's functions, which its number chooses.</summary>
internal static class MutantCalls
{
    /// <summary>The budget stands in for a clock: a loop that ignores it hangs the test.</summary>
    public static Execution Bounded { get; } = new() { WorkBudget = 1e7 };

    private static readonly Measure[] Measures = Enum.GetValues<Measure>();

    /// <summary>A mutant that can be read must also survive being written and read again.</summary>
    public static Fin<Report> ReadAndEvaluate(string json, int mutantNumber) =>
        DealJson
            .Parse(json)
            .Bind(deal =>
            {
                var rewritten = DealJson.Write(deal).Ok();
                Assert.Equal(deal, DealJson.Parse(rewritten).Ok());

                return deal.Products[0] is Swap
                    ? EvaluateSwaps(deal, mutantNumber)
                    : EvaluateFunded(deal, mutantNumber);
            });

    private static Fin<Report> EvaluateSwaps(Deal deal, int mutantNumber) =>
        (mutantNumber % 10) switch
        {
            0 => AsReport(deal.Risk(settings: null, Bounded)),
            1 or 2 => AsReport(deal.Risk(ChooseOneMeasure(mutantNumber), Bounded)),
            3 => AsReport(deal.Calibrate(Bounded)),
            4 => AsReport(deal.Loss(years: null, Bounded)),
            _ => AsReport(deal.Price(Bounded)),
        };

    private static Fin<Report> EvaluateFunded(Deal deal, int mutantNumber) =>
        (mutantNumber % 10) switch
        {
            0 or 1 => AsReport(deal.CashflowsOnPath(path: mutantNumber, Bounded)),
            2 => AsReport(deal.Cashflows([new StatedDefault(0, 0.7)], Bounded)),
            4 => AsReport(deal.Loss(years: null, Bounded)),
            _ => AsReport(deal.Price(Bounded)),
        };

    /// <summary>The last digit chose the function, so the others choose the measure. One in 7 adds a pair.</summary>
    private static RiskSettings ChooseOneMeasure(int mutantNumber) =>
        new()
        {
            Measures = [Measures[mutantNumber / 10 % Measures.Length]],
            Pair = mutantNumber % 7 == 0 ? new(0, 1) : null,
        };

    private static Fin<Report> AsReport<T>(Fin<T> outcome)
        where T : Report => outcome.Map(report => (Report)report);
}
