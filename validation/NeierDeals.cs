using System.Text.Json;
using Cdo.Functional.Simulation;

namespace Cdo.Validation;

/// <summary>The mortgage pools of Neier (2009), as deals. Shared with the tests.</summary>
internal static class NeierDeals
{
    private const int TermYears = 30;
    private const int PaymentsPerYear = 12;
    private const double Principal = 150_000;
    private const double Coupon = 0.07;
    private const double Recovery = 0.7;

    /// <summary>A year's rate, compounded monthly.</summary>
    private const double DiscountRate = 0.04;

    /// <summary>Neier's loans, with these probabilities of default in 30 years.</summary>
    public static Deal CreateMortgageDeal(IEnumerable<double> probabilities, MortgageMethod method)
    {
        var continuousRate = PaymentsPerYear * Math.Log(1 + (DiscountRate / PaymentsPerYear));
        return new Deal
        {
            Portfolio = new([.. probabilities.Select(CreateLoan)]),
            Discount = DiscountCurve.Flat(continuousRate),
            Schedule = PaymentSchedule.Regular(TermYears, PaymentsPerYear),
            Model = new Gaussian(0.25),
            Method = new MonteCarlo { Paths = 30_000 },
            Products = [new MortgageCdo { Method = method }],
        };
    }

    /// <summary>The thesis's four pools: their loans' probabilities of default, and their published results.</summary>
    /// <param name="root">The root of the repository.</param>
    public static JsonElement[] ReadPools(string root)
    {
        var path = Path.Combine(root, "tests", "Regression", "Data", "neier-2009-pools.json");
        var document = JsonElement.Parse(File.ReadAllText(path));
        return [.. document.GetProperty("pools").EnumerateArray()];
    }

    /// <summary>One of those pools under the thesis's own method, with as many loans in equity as it has.</summary>
    public static Deal CreatePublishedDeal(JsonElement pool)
    {
        var probabilities = pool.GetProperty("defaultProbabilities30Years")
            .EnumerateArray()
            .Select(probability => probability.GetDouble());
        var cdo = new MortgageCdo
        {
            Method = MortgageMethod.AsPublished,
            EquityLoans = pool.GetProperty("equityLoans").GetInt32(),
        };
        var deal = CreateMortgageDeal(probabilities, MortgageMethod.AsPublished);
        return deal with { Products = [cdo] };
    }

    private static Obligor CreateLoan(double defaultProbability) =>
        new()
        {
            Notional = Principal,
            Recovery = Recovery,
            Credit = new HorizonProbability(defaultProbability) { HorizonYears = TermYears },
            Asset = new Loan { Coupon = Coupon },
        };
}
