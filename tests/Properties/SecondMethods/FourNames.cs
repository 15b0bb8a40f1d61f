namespace Cdo.Properties;

/// <summary>A deal that is quick to enumerate, and whose names differ in hazard, size, recovery and sector.</summary>
internal static class FourNames
{
    public const double Years = 2;

    public static Deal Deal { get; } =
        Example.Index with
        {
            Portfolio = new([
                CreateName(hazard: 0.02, notional: 1, recovery: 0.4, sector: "a"),
                CreateName(hazard: 0.06, notional: 2, recovery: 0.4, sector: "a"),
                CreateName(hazard: 0.04, notional: 1, recovery: 0.1, sector: "b"),
                CreateName(hazard: 0.1, notional: 1, recovery: 0.4, sector: "b"),
            ]),
            Schedule = PaymentSchedule.Regular(Years, 1),
            Products = Example.Tranches(0, 0.1, 0.3, 0.7, 1),
        };

    private static Obligor CreateName(double hazard, double notional, double recovery, string sector) =>
        new()
        {
            Credit = CreditCurve.Flat(hazard),
            Notional = notional,
            Recovery = recovery,
            Sector = sector,
        };
}
