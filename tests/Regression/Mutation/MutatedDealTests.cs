using LanguageExt;

namespace Cdo.Regression;

/// <summary>Whatever is done to a deal, each function gives finite results or faults.</summary>
public class MutatedDealTests
{
    private const int DefaultMutantCount = 8000;
    private const int MostFailuresShown = 100;

    /// <summary>For a longer search, set CDO_MUTANTS to more.</summary>
    private static int MutantCount =>
        int.TryParse(Environment.GetEnvironmentVariable("CDO_MUTANTS"), out var count) ? count : DefaultMutantCount;

    [Fact]
    public void A_mutated_deal_gives_finite_results_or_faults()
    {
        var mutantCount = MutantCount;
        var answered = 0;
        var failures = new List<string>();

        for (var mutantNumber = 0; mutantNumber < mutantCount; mutantNumber++)
        {
            var json = DealMutator.CreateMutant(mutantNumber);
            try
            {
                var outcome = MutantCalls.ReadAndEvaluate(json, mutantNumber);
                AssertFiniteOrExplained(outcome);
                if (outcome.IsSucc)
                    answered++;
            }
            catch (Exception exception)
            {
                failures.Add($"mutant {mutantNumber}: {json}\n{exception}");
            }
        }

        var shown = string.Join("\n\n", failures.Take(MostFailuresShown));
        Assert.True(failures.Count == 0, $"{failures.Count} failed:\n{shown}");

        // Mutants that were all refused would prove nothing.
        Assert.InRange(answered, mutantCount / 5, mutantCount);
    }

    private static void AssertFiniteOrExplained(Fin<Report> outcome)
    {
        if (outcome.IsSucc)
            AssertFinite(outcome.Ok());
        else
            AssertExplained(outcome.Refused());
    }

    private static void AssertFinite(Report report)
    {
        // JSON has no NaN or infinity, and the writer refuses them.
        DealJson.Write(report).Ok();
        Assert.All(report.Warnings, warning => Assert.DoesNotContain("NaN", warning.Message));
    }

    private static void AssertExplained(ValueArray<Fault> faults)
    {
        Assert.NotEmpty(faults);
        Assert.All(faults, fault =>
        {
            Assert.True(fault.Kind != FaultKind.Unknown, $"of no known kind: {fault.Message}");
            Assert.False(string.IsNullOrEmpty(fault.Allowed), $"does not say what is allowed: {fault.Message}");
            Assert.DoesNotContain("NaN", fault.Message);
        });
    }
}
