namespace Cdo.Regression;

/// <summary>
/// The manual's toy model works with its one file and one line. The deal has two names that recover nothing, one
/// period, no discounting and losses paid at its end. Its tranche is lost exactly when both names default, which has
/// the probability B = P^2 + (s P (1 - P))^2 at the strength s.
/// </summary>
public class AddedModelTests(ExtendedLibrary library) : IClassFixture<ExtendedLibrary>
{
    private const double Hazard = 0.4;
    private const double Strength = 0.5;

    private static readonly double P = 1 - Math.Exp(-Hazard);
    private static readonly double BothDefault = (P * P) + Math.Pow(Strength * P * (1 - P), 2);

    [Fact]
    public void It_prices_as_the_closed_form()
    {
        var price = library.FirstResult("price", WriteDeal(Strength));

        Near.Equal(BothDefault, (double)price["expectedLoss"], 1e-12);
    }

    [Fact]
    public void Its_delta_is_the_slope_of_the_closed_form()
    {
        // For one name's own P, with the other's held, and dP/dh = 1 - P.
        var onProbability = P + (Strength * Strength * P * (1 - P) * (1 - (2 * P)));

        var risk = library.FirstResult("risk", WriteDeal(Strength));

        Near.Equal(onProbability * (1 - P), (double)risk["hazardDeltas"][0], 1e-9);
    }

    [Fact]
    public void Calibration_finds_its_parameter()
    {
        var quoted = WriteDeal(strength: 0.9, upfront: BothDefault);

        var implied = library.FirstResult("calibrate", quoted)["parameterValues"].AsArray();

        Near.Equal(Strength, (double)Assert.Single(implied), 1e-5);
    }

    [Fact]
    public void Its_simulation_agrees_with_the_closed_form()
    {
        // The premium is paid only if the tranche survives. Independence would give about 155 bp less.
        var expectedBp = 1e4 * BothDefault / (1 - BothDefault);

        var price = library.FirstResult("price", WriteDeal(Strength, method: "monteCarlo"));

        var errorBp = (double)price["errorBp"];
        Near.AtMost(errorBp, 15);
        Near.Equal(expectedBp, (double)price["parSpreadBp"], 4 * errorBp);
    }

    private static string WriteDeal(double strength, double upfront = 0, string method = "recursion") =>
        $$"""
            {
              "portfolio": {"names": [{"count": 2, "hazard": {{Hazard}}, "recovery": 0}]},
              "discount": {"rate": 0},
              "schedule": {"years": 1, "paymentsPerYear": 1},
              "conventions": {"lossTiming": "periodEnd"},
              "model": {"type": "twoStates", "strength": {{strength}}},
              "method": {"type": "{{method}}"},
              "products": [{"type": "tranche", "attach": 0.5, "detach": 1, "upfront": {{upfront}}}]
            }
            """;
}
