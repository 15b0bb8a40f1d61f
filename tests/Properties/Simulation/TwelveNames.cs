namespace Cdo.Properties;

/// <summary>Twelve unequal names in three sectors, under three tranches and a second-to-default basket.</summary>
internal static class TwelveNames
{
    public const int Count = 12;
    public const int Sectors = 3;

    public static Deal Deal { get; } =
        Example.Index with
        {
            Portfolio = new([.. Enumerable.Range(1, Count).Select(CreateName)]),
            Schedule = PaymentSchedule.Regular(3, 2),
            Products =
            [
                .. Example.Tranches(0, 0.1, 0.3, 1).Cast<Swap>().Select(swap => swap with { RunningBp = 200 }),
                new NthToDefault(2),
            ],
        };

    /// <summary>A matrix for these names, from its entries off the diagonal.</summary>
    public static CorrelationMatrix CreateMatrix(Func<int, int, double> correlation)
    {
        ValueArray<double> CreateRow(int i) =>
            [.. Enumerable.Range(0, Count).Select(j => i == j ? 1 : correlation(i, j))];
        return new CorrelationMatrix([.. Enumerable.Range(0, Count).Select(CreateRow)]);
    }

    private static Obligor CreateName(int number) =>
        new()
        {
            Id = $"n{number}",
            Notional = 1 + (number % 2),
            Credit = CreditCurve.Flat(0.006 * number),
            Sector = $"{number % Sectors}",
        };
}
