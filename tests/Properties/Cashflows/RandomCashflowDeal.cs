using Cdo.Validation;

namespace Cdo.Properties;

/// <summary>Draws a cash CDO with a face of 100, whose assets, waterfall, notes and model all vary.</summary>
internal sealed class RandomCashflowDeal
{
    /// <summary>Ten assets each of the sizes 1, 2, 3 and 4.</summary>
    public const double Face = 100;

    private readonly Random random;

    private RandomCashflowDeal(int seed) => random = new Random(seed);

    public static Deal Create(int seed) => new RandomCashflowDeal(seed).DrawDeal(seed);

    private Deal DrawDeal(int seed)
    {
        // The affine model supplies its names' credit, and only it can price the bonds of risky reinvestment.
        var isAffine = TossCoin();
        return new Deal
        {
            Portfolio = new([.. Enumerable.Range(1, 4).Select(size => DrawRow(size, isAffine))]),
            Discount = DiscountCurve.Flat(DrawUpTo(0.08)),
            Schedule = DrawSchedule(),
            Model = isAffine ? DuffieGarleanu.BaseCase with { Correlation = DrawUpTo(1) } : DrawStaticCopula(),
            Method = new MonteCarlo { Paths = 2048, Seed = seed },
            Products = [new CashflowCdo(DrawNotes()) { Waterfall = DrawWaterfall(isAffine) }],
        };
    }

    private Obligor DrawRow(int size, bool isAffine) =>
        new()
        {
            Count = 10,
            Notional = size,
            Credit = isAffine ? null : CreditCurve.Flat(0.01 + DrawUpTo(0.15)),
            Recovery = TossCoin() ? new UniformRecovery() : DrawUpTo(0.8),
            Asset = DrawAsset(),
        };

    private Asset DrawAsset()
    {
        Asset asset = TossCoin() ? new Bond() : new Loan();
        var paying = TossCoin() ? asset with { Coupon = DrawUpTo(0.15) } : asset with { MarginBp = DrawUpTo(600) };
        return paying with { Years = 1 + DrawUpTo(7), Prepayment = TossCoin() ? 0 : DrawUpTo(0.3) };
    }

    /// <summary>From 2 to 6 years, with 1, 2 or 4 payments in each.</summary>
    private PaymentSchedule DrawSchedule()
    {
        var years = random.Next(2, 7);
        var paymentsPerYear = 1 << random.Next(3);
        return PaymentSchedule.Regular(years, paymentsPerYear);
    }

    private Copula DrawStaticCopula() => TossCoin() ? new Gaussian(DrawUpTo(1)) : new Clayton(DrawUpTo(2));

    /// <summary>A senior note and up to two junior ones, which leave at least 5 of the face to equity.</summary>
    private ValueArray<Note> DrawNotes()
    {
        double[] principals = [50 + DrawUpTo(15), 5 + DrawUpTo(10), 5 + DrawUpTo(10)];
        var count = random.Next(1, 4);
        return [.. principals.Take(count).Select(DrawNote)];
    }

    private Note DrawNote(double principal)
    {
        var note = new Note(principal);
        var paying = TossCoin() ? note with { Coupon = DrawUpTo(0.1) } : note with { MarginBp = DrawUpTo(500) };
        return paying with
        {
            Deferrable = TossCoin(),
            OverCollateralisation = TossCoin() ? 1 + DrawUpTo(0.8) : null,
            InterestCoverage = TossCoin() ? 1 + DrawUpTo(1) : null,
        };
    }

    private Waterfall DrawWaterfall(bool isAffine) =>
        new()
        {
            SeniorFeeBp = DrawUpTo(100),
            Principal = (PrincipalRule)random.Next(4),
            RetainExcessInterest = TossCoin(),
            WriteDown = TossCoin(),
            RiskyReinvestment = isAffine && TossCoin(),
        };

    private double DrawUpTo(double most) => most * random.NextDouble();

    private bool TossCoin() => random.Next(2) == 0;
}
