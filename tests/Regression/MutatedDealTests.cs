using System.Globalization;
using System.Text.Json.Nodes;
using LanguageExt;

namespace Cdo.Regression;

/// <summary>Whatever is done to a deal, each function gives finite results or faults. The budget stands in for a clock: a loop that ignores it hangs the test.</summary>
public class MutatedDealTests
{
    private static readonly Execution Bounded = new() { WorkBudget = 1e7 };

    /// <summary>For a longer search, set CDO_MUTANTS to more.</summary>
    private static readonly int Mutants = int.TryParse(Environment.GetEnvironmentVariable("CDO_MUTANTS"), out var count)
        ? count
        : 8000;

    [Fact]
    public void The_seeds_are_valid_and_use_every_key_and_type()
    {
        static IEnumerable<string> Words(JsonNode node) =>
            node switch
            {
                JsonObject members =>
                [
                    .. (members["properties"] as JsonObject ?? []).Select(key => key.Key),
                    .. (members["properties"]?["type"]?["enum"] as JsonArray ?? []).Select(type => (string)type),
                    .. members.SelectMany(member => Words(member.Value)),
                ],
                JsonArray items => items.SelectMany(Words),
                _ => [],
            };

        Assert.All(Mutator.Valid, text => DealJson.Parse(text).Bind(deal => deal.Price()).Ok());
        Assert.Empty(
            Words(JsonNode.Parse(DealJson.Schema())).Except(Mutator.Valid.SelectMany(text => text.Split('"')))
        );
    }

    [Fact]
    public void A_mutated_deal_gives_finite_results_or_faults()
    {
        var (answered, failures) = (0, new List<string>());
        for (var seed = 0; seed < Mutants; seed++)
        {
            var text = new Mutator(seed).Next();
            try
            {
                answered += DealJson.Parse(text).Bind(deal => Ask(deal, seed)).Match(Finite, Explained);
            }
            catch (Exception error)
            {
                failures.Add($"mutant {seed}: {text}\n{error}");
            }
        }

        Assert.True(failures is [], $"{failures.Count} failed:\n{string.Join("\n\n", failures.Take(100))}");

        // Mutants that were all refused would prove nothing.
        Assert.InRange(answered, Mutants / 5, Mutants);
    }

    [Fact]
    public void Minus_zero_is_zero_in_every_field()
    {
        // It passes every range check that zero does, and dividing by it gives the other infinity.
        static string Outcome(string text) =>
            DealJson
                .Parse(text)
                .Bind(deal => deal.Price(Bounded))
                .Bind(DealJson.Write)
                .IfFail(error => error.Faults()[0].Path);
        Assert.All(Enumerable.Zip(Mutator.WithEachNumber("0.0"), Mutator.WithEachNumber("-0.0")), pair =>
            Assert.True(Outcome(pair.First) == Outcome(pair.Second), pair.Second)
        );
    }

    [Fact]
    public void An_unequal_basket_of_riskless_names_costs_nothing()
    {
        var names = new Portfolio([
            new() { Credit = CreditCurve.Flat(-0.0) },
            new() { Notional = 2, Credit = CreditCurve.Flat(-0.0) },
        ]);
        Near.Equal(
            0,
            (Example.Index with { Portfolio = names, Products = [new NthToDefault(1)] })
                .Price(Bounded)
                .Ok()
                .Swaps[0]
                .ParSpreadBp,
            1e-9
        );
    }

    [Fact]
    public void A_vanishing_loading_is_none()
    {
        Deal With(double loading) =>
            Example.Index with
            {
                Model = new DoubleT(0.3, 4, 5),
                Portfolio = new([
                    new() { Count = 3, Credit = CreditCurve.Flat(0.03) },
                    new()
                    {
                        Count = 3,
                        Credit = CreditCurve.Flat(0.01),
                        Loading = loading,
                    },
                ]),
            };
        Assert.Equal(With(0).Loss().Ok(), With(double.Epsilon).Loss().Ok());
    }

    [Fact]
    public void Results_and_messages_are_the_same_in_any_culture()
    {
        var (usual, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign, odd.DateTimeFormat.ShortDatePattern) =
            (",", "~", "dd.MM.yyyy");
        string[] Outputs(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            var outputs = Enumerable
                .Range(0, 600)
                .Select(seed =>
                    DealJson
                        .Parse(new Mutator(seed).Next())
                        .Bind(deal => Ask(deal, seed))
                        .Bind(DealJson.Write)
                        .IfFail(error => string.Concat(error.Faults()))
                )
                .ToArray();
            CultureInfo.CurrentCulture = usual;
            return outputs;
        }

        Assert.Equal(Outputs(usual), Outputs(odd));
    }

    private static Fin<Report> Ask(Deal deal, int seed)
    {
        static Fin<Report> Any<T>(Fin<T> outcome)
            where T : Report => outcome.Map(Report (report) => report);
        Assert.Equal(deal, DealJson.Write(deal).Bind(DealJson.Parse).Ok());
        return (seed % 10, deal.Products[0]) switch
        {
            (0 or 1, not Swap) => Any(deal.CashflowsOnPath(seed, Bounded)),
            (2, not Swap) => Any(deal.Cashflows([new(0, 0.7)], Bounded)),
            (0, Swap) => Any(deal.Risk(null, Bounded)),
            (1 or 2, Swap) => Any(
                deal.Risk(
                    new()
                    {
                        Measures = [Enum.GetValues<Measure>()[seed / 10 % Enum.GetValues<Measure>().Length]],
                        Pair = seed % 7 == 0 ? new(0, 1) : null,
                    },
                    Bounded
                )
            ),
            (3, Swap) => Any(deal.Calibrate(Bounded)),
            (4, _) => Any(deal.Loss(null, Bounded)),
            _ => Any(deal.Price(Bounded)),
        };
    }

    /// <summary>JSON has no NaN or infinity, and the writer refuses them.</summary>
    private static int Finite(Report report)
    {
        DealJson.Write(report).Ok();
        Assert.All(report.Warnings, warning => Assert.DoesNotContain("NaN", warning.Message, StringComparison.Ordinal));
        return 1;
    }

    private static int Explained(LanguageExt.Common.Error error)
    {
        Assert.NotEmpty(error.Faults());
        Assert.All(error.Faults(), fault =>
            Assert.True(
                fault is { Kind: not FaultKind.Unknown, Allowed.Length: > 0 }
                    && !fault.Message.Contains("NaN", StringComparison.Ordinal),
                fault.Message
            )
        );
        return 0;
    }
}
