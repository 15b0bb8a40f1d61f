using Cdo.Functional.Numerics;
using Cdo.Properties;
using Cdo.Validation;
using FsCheck;
using FsCheck.Fluent;

// The seed is fixed, so every run tries the same cases.
[assembly: Properties(Replay = "2004,2007", MaxTest = 60, QuietOnSuccess = true, Arbitrary = [typeof(Generators)])]

namespace Cdo.Properties;

/// <summary>Draws the arguments of properties. FsCheck finds each by the type that it returns.</summary>
public static class Generators
{
    /// <summary>A structural model fits a barrier to each row at every price, so its pools are kept tiny.</summary>
    private const int MostStructuralRows = 2;

    /// <summary>Strikes are multiples of 0.5% up to 70%.</summary>
    private const double StrikesPerUnit = 200;
    private const int HighestStrike = 140;

    /// <summary>Quicker to fit than 5Y and 10Y, and deals mature before, at and after the second.</summary>
    private static readonly ValueArray<string> BarrierTenors = ["1Y", "2Y"];

    /// <summary>A third of the draws are 0, 1 or nearly 1, where the integration changes its method.</summary>
    public static Gen<double> Correlation { get; } =
        Gen.Frequency(
            (1, Gen.Constant(0.0)),
            (1, Gen.Constant(1.0)),
            (6, Uniform(0, 1)),
            (1, LogUniform(1e-6, 0.05).Select(gap => 1 - gap))
        );

    /// <summary>One for each kind of copula. One that is added here inherits the properties of every model.</summary>
    public static Gen<Copula>[] Models { get; } =
    [
        GaussianCopulas(),
        StudentCopulas(),
        DoubleTCopulas(),
        NigCopulas(),
        MeixnerCopulas(),
        ClaytonCopulas(),
        CommonShocks(),
        SectorCopulas(),
        RandomFactorLoadings(),
        StochasticCorrelations(),
        FactorCopulas(),
        AffineModels(),
        BrownianStructuralModels(),
        MeixnerStructuralModels(),
    ];

    public static Arbitrary<Share> Shares() => Uniform(0, 1).Select(value => new Share(value)).ToArbitrary();

    public static Arbitrary<GaussianPool> GaussianPools()
    {
        var deals = Deals(Rows(mostNames: 25), mostRows: 8, GaussianCopulas());
        return ToSamples(deals, deal => new GaussianPool(deal));
    }

    public static Arbitrary<SmallPool> SmallPools()
    {
        // The oracle's fixed grid cannot follow the steep conditional probabilities of a higher correlation.
        var models = Uniform(0, 0.97).Select(Copula (correlation) => new Gaussian(correlation));
        var deals = Deals(UnequalNames(), mostRows: 7, models);
        return ToSamples(deals, deal => new SmallPool(deal));
    }

    /// <summary>Takes the models in turn: see <see cref="EveryModelAttribute"/>.</summary>
    public static Arbitrary<AnyModel> AnyModels()
    {
        var inTurn = Gen.Sized(size => Models[size % Models.Length]);
        return ToSamples(DealsUnder(inTurn), deal => new AnyModel(deal));
    }

    public static Arbitrary<AnyModelButStructural> AnyModelsButStructural() =>
        ToSamples(DealsUnder(model => model is not Structural), deal => new AnyModelButStructural(deal));

    public static Arbitrary<AnyStaticModel> AnyStaticModels() =>
        ToSamples(DealsUnder(model => model is not (Affine or Structural)), deal => new AnyStaticModel(deal));

    public static Arbitrary<AffinePool> AffinePools() =>
        ToSamples(DealsUnder(model => model is Affine), deal => new AffinePool(deal));

    public static Arbitrary<StructuralPool> StructuralPools() =>
        ToSamples(DealsUnder(model => model is Structural), deal => new StructuralPool(deal));

    private static Gen<double> Uniform(double low, double high) =>
        Gen.Choose(0, 1_000_000).Select(step => low + ((high - low) * step / 1e6));

    private static Gen<double> LogUniform(double low, double high) =>
        Uniform(Math.Log(low), Math.Log(high)).Select(Math.Exp);

    private static Gen<Copula> GaussianCopulas() =>
        Correlation.Select(Copula (correlation) => new Gaussian(correlation));

    private static Gen<Copula> StudentCopulas() =>
        from correlation in Correlation
        from degrees in LogUniform(2, 40)
        select (Copula)new StudentCopula(correlation, degrees);

    private static Gen<Copula> DoubleTCopulas() =>
        from correlation in Correlation
        from commonDegrees in LogUniform(2.2, 20)
        from idiosyncraticDegrees in Gen.Elements<double?>(null, 3, 7.5)
        select (Copula)new DoubleT(correlation, commonDegrees, idiosyncraticDegrees);

    private static Gen<Copula> NigCopulas() =>
        from correlation in Correlation
        from alpha in LogUniform(0.3, 5)
        from skew in Uniform(-0.7, 0.7)
        select (Copula)new Nig(correlation, alpha, alpha * skew);

    private static Gen<Copula> MeixnerCopulas() =>
        from correlation in Correlation
        from alpha in LogUniform(0.1, 3)
        from beta in Uniform(-2.5, 2)
        select (Copula)new Meixner(correlation, alpha, beta);

    private static Gen<Copula> ClaytonCopulas() => LogUniform(0.01, 10).Select(Copula (theta) => new Clayton(theta));

    /// <summary>The shock's hazard may not exceed any name's, and the least of those is 0.001.</summary>
    private static Gen<Copula> CommonShocks() => Uniform(0, 0.001).Select(Copula (hazard) => new MarshallOlkin(hazard));

    private static Gen<Copula> SectorCopulas() =>
        from interSector in Correlation
        from shareOfRest in Correlation
        let intraSector = Math.Min(1, interSector + (shareOfRest * (1 - interSector)))
        select (Copula)new SectorCopula(interSector, intraSector);

    private static Gen<Copula> RandomFactorLoadings() =>
        from correlation in Correlation
        from stressedCorrelation in Correlation
        from threshold in Uniform(-3, 1)
        select (Copula)new RandomFactorLoading(correlation, stressedCorrelation, threshold);

    private static Gen<Copula> StochasticCorrelations() =>
        from correlation in Correlation
        from alternateCorrelation in Correlation
        from alternateProbability in Uniform(0, 1)
        from systemicProbability in Gen.Elements(0, 0.15)
        select (Copula)
            new StochasticCorrelation(correlation)
            {
                AlternateCorrelation = alternateCorrelation,
                AlternateProbability = alternateProbability,
                SystemicProbability = systemicProbability,
            };

    private static Gen<Copula> FactorCopulas() =>
        from correlation in Correlation
        select (Copula)new FactorCopula(correlation, new NigLaw(1, -0.3), new StudentLaw(5));

    private static Gen<Copula> AffineModels() =>
        from published in Gen.Elements<Affine>(DuffieGarleanu.ParameterSets)
        from correlation in Correlation
        select (Copula)(published with { Correlation = correlation });

    private static Gen<Copula> BrownianStructuralModels() =>
        from correlation in Correlation
        select (Copula)new BrownianStructural(correlation) { Tenors = BarrierTenors };

    private static Gen<Copula> MeixnerStructuralModels() =>
        from correlation in Correlation
        from alpha in LogUniform(0.5, 2)
        from beta in Uniform(-1, 0.5)
        select (Copula)new MeixnerStructural(correlation, alpha, beta) { Tenors = BarrierTenors };

    /// <summary>
    /// Rows of equal names on flat hazards. Every loss is a multiple of 0.2, so the lattice is exact.
    /// </summary>
    private static Gen<Obligor> Rows(int mostNames) =>
        from count in Gen.OneOf(Gen.Constant(1), Gen.Choose(1, mostNames))
        from notional in Gen.Elements(1.0, 1, 2, 3)
        from recovery in Gen.Elements(0.4, 0.4, 0.2, 0.6, 0)
        from hazard in LogUniform(0.001, 0.2)
        from sector in Gen.Elements("banks", "energy", "retail")
        select new Obligor
        {
            Count = count,
            Notional = notional,
            Recovery = recovery,
            Credit = CreditCurve.Flat(hazard),
            Sector = sector,
        };

    /// <summary>Single names. Half have a size that shares no unit with others, and a quarter have a loading.</summary>
    private static Gen<Obligor> UnequalNames()
    {
        var noLoading = Gen.Constant<double?>(null);
        var someLoading = Uniform(0, 0.95).Select(double? (loading) => loading);
        return from name in Rows(mostNames: 1)
            from notional in Gen.OneOf(Gen.Constant(1.0), LogUniform(0.5, 5))
            from loading in Gen.Frequency((3, noLoading), (1, someLoading))
            select name with
            {
                Notional = notional,
                Loading = loading,
            };
    }

    private static Gen<Deal> DealsUnder(Func<Copula, bool> isWantedKind)
    {
        // A generator draws models of one kind, so any one draw shows which.
        var wanted = Array.FindAll(Models, models => isWantedKind(models.Sample(1)[0]));
        return DealsUnder(Gen.OneOf(wanted));
    }

    private static Gen<Deal> DealsUnder(Gen<Copula> models) => Deals(Rows(mostNames: 6), mostRows: 5, models);

    private static Gen<Deal> Deals(Gen<Obligor> rows, int mostRows, Gen<Copula> models) =>
        from names in Gen.Choose(1, mostRows).SelectMany(count => rows.ArrayOf(count))
        from model in models
        from strikeSteps in Gen.Choose(1, HighestStrike).ArrayOf(3)
        from years in Gen.Elements(0.6, 2, 4.3)
        from rate in Uniform(-0.01, 0.08)
        from timing in Gen.Elements(LossTiming.MidPeriod, LossTiming.PeriodEnd)
        from writeDown in Gen.Elements(true, false)
        let innerStrikes = strikeSteps.Distinct().Order().Select(step => step / StrikesPerUnit)
        select new Deal
        {
            Portfolio = new([.. AdaptToModel(names, model)]),
            Discount = DiscountCurve.Flat(rate),
            Schedule = PaymentSchedule.Regular(years, 1),
            Conventions = new() { LossTiming = timing, RecoveryWriteDown = writeDown },
            Model = model,
            Products = Example.Tranches([0, .. innerStrikes, 1]),
        };

    private static IEnumerable<Obligor> AdaptToModel(Obligor[] names, Copula model) =>
        model switch
        {
            Affine => names.Select(name => name with { Credit = null }),
            Structural => names.Take(MostStructuralRows),
            _ => names,
        };

    private static Arbitrary<T> ToSamples<T>(Gen<Deal> deals, Func<Deal, T> toSample)
        where T : Sample => Arb.From(deals.Select(toSample), sample => Shrink(sample.Deal).Select(toSample));

    /// <summary>The simpler deals to try when a property fails: fewer rows, plainer names and one period.</summary>
    private static IEnumerable<Deal> Shrink(Deal deal)
    {
        var names = deal.Portfolio.Names;
        var withoutOneRow = names.Select((_, dropped) => deal.WithPortfolio(names.Where((_, row) => row != dropped)));
        Deal[] candidates =
        [
            .. withoutOneRow.Where(smaller => smaller.Portfolio.Names.Count > 0),
            deal.WithNames(name => name with { Count = (name.Count + 1) / 2 }),
            deal.WithNames(name => name with { Notional = 1 }),
            deal.WithNames(name => name with { Recovery = 0.4 }),
            deal.WithNames(name => name with { Loading = null }),
            deal.WithAnnualDates(0.6),
        ];
        return candidates.Where(candidate => candidate != deal);
    }
}
