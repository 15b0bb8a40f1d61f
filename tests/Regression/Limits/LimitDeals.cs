namespace Cdo.Regression;

/// <summary>Small deals of unequal names, which the tests of limits run or enlarge.</summary>
internal static class LimitDeals
{
    public const int NameCount = 40;

    public static Deal Synthetic { get; } =
        Example.Index with
        {
            Portfolio = CreateUnequalNames(NameCount),
            Products = [new Tranche(0, 0.05) { RunningBp = 900 }, new Tranche(0.05, 0.2)],
        };

    public static Deal Simulated { get; } = Synthetic with { Method = new MonteCarlo { Paths = 500 } };

    public static Deal Funded { get; } = Simulated with { Products = [new CashflowCdo([new Note(20)])] };

    /// <summary>Hazards spread evenly from 1% to 3%, so that no two names can be treated as one.</summary>
    public static Portfolio CreateUnequalNames(int count)
    {
        var hazards = Enumerable.Range(0, count).Select(i => 0.01 + (0.02 * i / count));
        return new Portfolio([.. hazards.Select(hazard => new Obligor { Credit = CreditCurve.Flat(hazard) })]);
    }
}
