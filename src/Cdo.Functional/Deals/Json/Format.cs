using Cdo.Functional.Cashflows;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Deals;

/// <summary>
/// The deal format. A record's keys are its properties in camel case, so only the choices among records are listed here.
/// </summary>
internal static class Format
{
    public const int Version = 1;

    /// <summary>The cases of a type that the key "type" chooses among.</summary>
    public static (string Name, Type Type)[] Tagged(Type type) =>
        type == typeof(Model)
            ?
            [
                ("gaussian", typeof(Gaussian)),
                ("studentT", typeof(StudentCopula)),
                ("doubleT", typeof(DoubleT)),
                ("clayton", typeof(Clayton)),
                ("marshallOlkin", typeof(MarshallOlkin)),
                ("nig", typeof(Nig)),
                ("meixner", typeof(Meixner)),
                ("sector", typeof(SectorCopula)),
                ("randomFactorLoading", typeof(RandomFactorLoading)),
                ("stochasticCorrelation", typeof(StochasticCorrelation)),
                ("factor", typeof(FactorCopula)),
                ("baseCorrelation", typeof(BaseCorrelation)),
                ("loadingMatrix", typeof(LoadingMatrix)),
                ("correlationMatrix", typeof(CorrelationMatrix)),
                ("affine", typeof(Affine)),
                ("brownianStructural", typeof(BrownianStructural)),
                ("meixnerStructural", typeof(MeixnerStructural)),
            ]
        : type == typeof(Copula) ? Array.FindAll(Tagged(typeof(Model)), c => c.Type.IsAssignableTo(type))
        : type == typeof(FactorLaw)
            ?
            [
                ("normal", typeof(NormalLaw)),
                ("studentT", typeof(StudentLaw)),
                ("nig", typeof(NigLaw)),
                ("meixner", typeof(MeixnerLaw)),
            ]
        : type == typeof(Method)
            ?
            [
                ("recursion", typeof(Recursion)),
                ("fourier", typeof(Fourier)),
                ("largePool", typeof(LargePool)),
                ("monteCarlo", typeof(MonteCarlo)),
            ]
        : type == typeof(Product)
            ?
            [
                ("tranche", typeof(Tranche)),
                ("nthToDefault", typeof(NthToDefault)),
                ("cds", typeof(Cds)),
                ("cdoSquared", typeof(CdoSquared)),
                ("cashflowCdo", typeof(CashflowCdo)),
                ("mortgageCdo", typeof(MortgageCdo)),
            ]
        : type == typeof(ProductPrice)
            ?
            [
                ("swap", typeof(SwapPrice)),
                ("cashflowCdo", typeof(CashflowPrice)),
                ("mortgageCdo", typeof(MortgagePrice)),
            ]
        : type == typeof(Ledger) ? [("cashflowCdo", typeof(CashflowLedger)), ("mortgageCdo", typeof(MortgageLedger))]
        : type == typeof(Asset) ? [("bond", typeof(Bond)), ("loan", typeof(Loan))]
        : type == typeof(Recovery)
            ?
            [
                ("fixed", typeof(FixedRecovery)),
                ("uniform", typeof(UniformRecovery)),
                ("beta", typeof(BetaRecovery)),
                ("discrete", typeof(DiscreteRecovery)),
                ("krekel", typeof(KrekelRecovery)),
            ]
        : [];

    /// <summary>The cases of a type that are told apart by their first key.</summary>
    public static Type[] Keyed(Type type) =>
        type == typeof(Credit)
            ?
            [
                typeof(FlatHazard),
                typeof(PiecewiseHazard),
                .. Keyed(typeof(QuotedCredit)),
                typeof(HorizonProbability),
                typeof(Rated),
            ]
        : type == typeof(QuotedCredit) ? [typeof(ParSpread), typeof(SpreadCurve), typeof(UpfrontCurve)]
        : type == typeof(DiscountCurve)
            ?
            [
                typeof(FlatRate),
                typeof(ZeroCurve),
                typeof(DiscountFactorCurve),
                typeof(SwapRateCurve),
                typeof(OisRateCurve),
            ]
        : type == typeof(RatePoint) ? [typeof(ZeroRate), typeof(TenorRate)]
        : type == typeof(PaymentSchedule) ? [typeof(RegularSchedule), typeof(TenorSchedule), typeof(MaturitySchedule)]
        : [];

    /// <summary>Whether a value's keys stand among those of its owner, as a name's credit does.</summary>
    public static bool IsInline(Type type) => type.IsAssignableTo(typeof(Credit));

    /// <summary>The values of a type that may be given by name.</summary>
    public static (string Name, object Value)[] Named(Type type) =>
        type == typeof(ValueArray<Product>)
            ?
            [
                ("cdxIg", Tranches(IndexPreset.CdxIg)),
                ("cdxHy", Tranches(IndexPreset.CdxHy)),
                ("itraxxMain", Tranches(IndexPreset.ItraxxMain)),
            ]
        : type == typeof(Waterfall) ? [("uniform", Waterfall.Uniform), ("fast", Waterfall.Fast)]
        : [];

    private static ValueArray<Product> Tranches(IndexPreset preset) => [.. preset.Tranches];
}
