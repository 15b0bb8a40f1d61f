using System.Collections.ObjectModel;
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
/// The deal format, which the reader, the writer and the schema share. A record's keys are its properties in camel
/// case, so only the choices among records are listed here. A new case is one line of a table. Messages and the schema
/// list cases in the order of these tables. Models are listed in <see cref="ModelCatalogue"/>.
/// </summary>
internal static class Format
{
    public const int Version = 1;

    public const string VersionKey = "version";

    /// <summary>The key that chooses among tagged cases.</summary>
    public const string TagKey = "type";

    /// <summary>The key by which a file tells an editor of its schema. The reader ignores it.</summary>
    public const string SchemaKey = "$schema";

    /// <summary>The types whose cases the key "type" chooses among.</summary>
    private static readonly ReadOnlyDictionary<Type, TaggedCase[]> TaggedCases = new Dictionary<Type, TaggedCase[]>
    {
        [typeof(Model)] = ListModels<Model>(),
        [typeof(Copula)] = ListModels<Copula>(),
        [typeof(FactorLaw)] =
        [
            new("normal", typeof(NormalLaw)),
            new("studentT", typeof(StudentLaw)),
            new("nig", typeof(NigLaw)),
            new("meixner", typeof(MeixnerLaw)),
        ],
        [typeof(Method)] =
        [
            new("recursion", typeof(Recursion)),
            new("fourier", typeof(Fourier)),
            new("largePool", typeof(LargePool)),
            new("monteCarlo", typeof(MonteCarlo)),
        ],
        [typeof(Product)] =
        [
            new("tranche", typeof(Tranche)),
            new("nthToDefault", typeof(NthToDefault)),
            new("cds", typeof(Cds)),
            new("cdoSquared", typeof(CdoSquared)),
            new("cashflowCdo", typeof(CashflowCdo)),
            new("mortgageCdo", typeof(MortgageCdo)),
        ],
        [typeof(ProductPrice)] =
        [
            new("swap", typeof(SwapPrice)),
            new("cashflowCdo", typeof(CashflowPrice)),
            new("mortgageCdo", typeof(MortgagePrice)),
        ],
        [typeof(Ledger)] = [new("cashflowCdo", typeof(CashflowLedger)), new("mortgageCdo", typeof(MortgageLedger))],
        [typeof(Asset)] = [new("bond", typeof(Bond)), new("loan", typeof(Loan))],
        [typeof(Recovery)] =
        [
            new("fixed", typeof(FixedRecovery)),
            new("uniform", typeof(UniformRecovery)),
            new("beta", typeof(BetaRecovery)),
            new("discrete", typeof(DiscreteRecovery)),
            new("krekel", typeof(KrekelRecovery)),
        ],
    }.AsReadOnly();

    private static readonly Type[] QuotedCredits = [typeof(ParSpread), typeof(SpreadCurve), typeof(UpfrontCurve)];

    /// <summary>The types whose cases are told apart by their first key, which no two of them may share.</summary>
    private static readonly ReadOnlyDictionary<Type, Type[]> KeyedCases = new Dictionary<Type, Type[]>
    {
        [typeof(Credit)] =
        [
            typeof(FlatHazard),
            typeof(PiecewiseHazard),
            .. QuotedCredits,
            typeof(HorizonProbability),
            typeof(Rated),
        ],
        [typeof(QuotedCredit)] = QuotedCredits,
        [typeof(DiscountCurve)] =
        [
            typeof(FlatRate),
            typeof(ZeroCurve),
            typeof(DiscountFactorCurve),
            typeof(SwapRateCurve),
            typeof(OisRateCurve),
        ],
        [typeof(RatePoint)] = [typeof(ZeroRate), typeof(TenorRate)],
        [typeof(PaymentSchedule)] = [typeof(RegularSchedule), typeof(TenorSchedule), typeof(MaturitySchedule)],
    }.AsReadOnly();

    /// <summary>The types that have values which may be given by name.</summary>
    private static readonly ReadOnlyDictionary<Type, NamedValue[]> NamedValues = new Dictionary<Type, NamedValue[]>
    {
        [typeof(ValueArray<Product>)] =
        [
            new("cdxIg", ListProducts(IndexPreset.CdxIg)),
            new("cdxHy", ListProducts(IndexPreset.CdxHy)),
            new("itraxxMain", ListProducts(IndexPreset.ItraxxMain)),
        ],
        [typeof(Waterfall)] = [new("uniform", Waterfall.Uniform), new("fast", Waterfall.Fast)],
    }.AsReadOnly();

    /// <summary>The cases that the key "type" chooses among, or null if the type has none.</summary>
    public static TaggedCase[]? FindTaggedCases(Type type) => TaggedCases.GetValueOrDefault(type);

    /// <summary>The cases that are told apart by their first key, or null if the type has none.</summary>
    public static Type[]? FindKeyedCases(Type type) => KeyedCases.GetValueOrDefault(type);

    /// <summary>The values that may be given by name, or null if the type has none.</summary>
    public static NamedValue[]? FindNamedValues(Type type) => NamedValues.GetValueOrDefault(type);

    /// <summary>Whether a value's keys stand among those of its owner, as a name's credit does.</summary>
    public static bool IsInline(Type type) => type.IsAssignableTo(typeof(Credit));

    /// <summary>Whether a value is neither a list nor a record.</summary>
    public static bool IsScalar(Type type) =>
        type.IsPrimitive || type.IsEnum || type == typeof(string) || type == typeof(DateOnly);

    /// <summary>The type of a list's items, or null for any other type. No other type is generic.</summary>
    public static Type? FindItemType(Type type) => type.IsGenericType ? type.GenericTypeArguments[0] : null;

    /// <summary>An optional number or date is written like any other, or left out.</summary>
    public static Type StripNullable(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    /// <summary>The members of an enum, as a file spells them.</summary>
    public static string[] ListEnumNames(Type type) => Array.ConvertAll(Enum.GetNames(type), Text.ToCamelCase);

    private static TaggedCase[] ListModels<TKind>()
        where TKind : Model
    {
        List<TaggedCase> cases = [];
        foreach (var (name, type) in ModelCatalogue.Entries.AsSpan())
        {
            if (type.IsAssignableTo(typeof(TKind)))
                cases.Add(new TaggedCase(name, type));
        }

        return [.. cases];
    }

    private static ValueArray<Product> ListProducts(IndexPreset preset) => [.. preset.Tranches];
}
