using Cdo.Functional.Numerics;
using Cdo.Properties;
using FsCheck;
using FsCheck.Fluent;

[assembly: Properties(Replay = "2004,2007", MaxTest = 60, QuietOnSuccess = true, Arbitrary = [typeof(Generators)])]

namespace Cdo.Properties;

/// <summary>A deal with a full capital structure. It prints as a deal file, so a failure can be run with the tool.</summary>
public abstract record Sample(Deal Deal)
{
    public Copula Model => (Copula)Deal.Model;

    public double Years => ((RegularSchedule)Deal.Schedule).Years;

    public Tranche[] Tranches => [.. Deal.Products.OfType<Tranche>()];

    public sealed override string ToString() => DealJson.Write(Deal).Match(json => json, _ => Deal.ToString());
}

/// <summary>Up to 200 names whose losses share a unit, under the Gaussian copula.</summary>
public sealed record GaussianPool(Deal Deal) : Sample(Deal);

/// <summary>Up to 7 names of any sizes and loadings, few enough to enumerate.</summary>
public sealed record SmallPool(Deal Deal) : Sample(Deal);

/// <summary>A pool under any of the models. A model added to <see cref="Generators.Models"/> inherits every property of these.</summary>
public sealed record AnyModel(Deal Deal) : Sample(Deal);

public readonly record struct Share(double Value);

public static class Generators
{
    public static Gen<double> Correlation { get; } =
        Gen.Frequency(
            (1, Gen.Constant(0.0)),
            (1, Gen.Constant(1.0)),
            (6, Between(0, 1)),
            (1, Scale(1e-6, 0.05).Select(gap => 1 - gap))
        );

    public static Gen<Copula>[] Models { get; } =
    [
        Correlation.Select(Copula (c) => new Gaussian(c)),
        from c in Correlation
        from degrees in Scale(2, 40)
        select (Copula)new StudentCopula(c, degrees),
        from c in Correlation
        from m in Scale(2.2, 20)
        from z in Gen.Elements<double?>(null, 3, 7.5)
        select (Copula)new DoubleT(c, m, z),
        from c in Correlation
        from alpha in Scale(0.3, 5)
        from skew in Between(-0.7, 0.7)
        select (Copula)new Nig(c, alpha, alpha * skew),
        from c in Correlation
        from alpha in Scale(0.1, 3)
        from beta in Between(-2.5, 2)
        select (Copula)new Meixner(c, alpha, beta),
        Scale(0.01, 10).Select(Copula (theta) => new Clayton(theta)),
        Between(0, 0.001).Select(Copula (hazard) => new MarshallOlkin(hazard)),
        from c in Correlation
        from more in Correlation
        select (Copula)new SectorCopula(c, Math.Min(1, c + (more * (1 - c)))),
        from c in Correlation
        from stressed in Correlation
        from at in Between(-3, 1)
        select (Copula)new RandomFactorLoading(c, stressed, at),
        from c in Correlation
        from other in Correlation
        from q in Between(0, 1)
        from all in Gen.Elements(0, 0.15)
        select (Copula)
            new StochasticCorrelation(c)
            {
                AlternateCorrelation = other,
                AlternateProbability = q,
                SystemicProbability = all,
            },
        Correlation.Select(Copula (c) => new FactorCopula(c, new NigLaw(1, -0.3), new StudentLaw(5))),
    ];

    public static Arbitrary<Share> Shares() => Between(0, 1).Select(x => new Share(x)).ToArbitrary();

    public static Arbitrary<GaussianPool> GaussianPools() =>
        Deals(Name(25), 8, Models[0], deal => new GaussianPool(deal));

    public static Arbitrary<AnyModel> AnyModels() => Deals(Name(6), 5, Gen.OneOf(Models), deal => new AnyModel(deal));

    public static Arbitrary<SmallPool> SmallPools() =>
        Deals(
            from name in Name(1)
            from notional in Gen.OneOf(Gen.Constant(1.0), Scale(0.5, 5))
            from loading in Gen.Frequency(
                (3, Gen.Constant<double?>(null)),
                (1, Between(0, 0.95).Select(double? (a) => a))
            )
            select name with
            {
                Notional = notional,
                Loading = loading,
            },
            7,
            Between(0, 0.97).Select(Copula (c) => new Gaussian(c)),
            deal => new SmallPool(deal)
        );

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 1_000_000).Select(i => low + ((high - low) * i / 1e6));

    public static Gen<double> Scale(double low, double high) => Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);

    private static Gen<Obligor> Name(int mostCount) =>
        from count in Gen.OneOf(Gen.Constant(1), Gen.Choose(1, mostCount))
        from notional in Gen.Elements(1.0, 1, 2, 3)
        from recovery in Gen.Elements(0.4, 0.4, 0.2, 0.6, 0)
        from hazard in Scale(0.001, 0.2)
        from sector in Gen.Elements("banks", "energy", "retail")
        select new Obligor
        {
            Count = count,
            Notional = notional,
            Recovery = recovery,
            Credit = CreditCurve.Flat(hazard),
            Sector = sector,
        };

    private static Arbitrary<T> Deals<T>(Gen<Obligor> name, int mostRows, Gen<Copula> models, Func<Deal, T> wrap)
        where T : Sample =>
        Arb.From(
            from names in Gen.Choose(1, mostRows).SelectMany(rows => name.ArrayOf(rows))
            from model in models
            from strikes in Gen.Choose(1, 140).ArrayOf(3)
            from years in Gen.Elements(0.6, 2, 4.3)
            from rate in Between(-0.01, 0.08)
            from timing in Gen.Elements(LossTiming.MidPeriod, LossTiming.PeriodEnd)
            from writeDown in Gen.Elements(true, false)
            select wrap(
                new Deal
                {
                    Portfolio = new([.. names]),
                    Discount = DiscountCurve.Flat(rate),
                    Schedule = PaymentSchedule.Regular(years, 1),
                    Conventions = new() { LossTiming = timing, RecoveryWriteDown = writeDown },
                    Model = model,
                    Products = Example.Tranches([0, .. strikes.Distinct().Order().Select(k => k / 200.0), 1]),
                }
            ),
            sample => Simpler(sample.Deal).Select(wrap)
        );

    /// <summary>Shrinks to fewer rows, plainer names and one period.</summary>
    private static IEnumerable<Deal> Simpler(Deal deal)
    {
        var names = deal.Portfolio.Names;
        Deal[] candidates =
        [
            .. names.Count > 1
                ? names.Select((_, i) => deal with { Portfolio = new([.. names.Where((_, j) => j != i)]) })
                : [],
            deal.WithNames(name => name with { Count = (name.Count + 1) / 2 }),
            deal.WithNames(name => name with { Notional = 1 }),
            deal.WithNames(name => name with { Recovery = 0.4 }),
            deal.WithNames(name => name with { Loading = null }),
            deal with
            {
                Schedule = PaymentSchedule.Regular(0.6, 1),
            },
        ];
        return candidates.Where(candidate => candidate != deal);
    }
}
