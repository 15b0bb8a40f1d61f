using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using LanguageExt;

namespace Cdo.Properties;

/// <summary>The rules of docs/library.md, checked on the library's source and on its compiled code.</summary>
public partial class DesignTests
{
    /// <summary>From the ground up.</summary>
    private static readonly string[] Floors =
    [
        "",
        "Kernels",
        "Numerics",
        "Market",
        "Products",
        "Models",
        "Losses",
        "Simulation",
        "Pricing",
        "Cashflows",
        "Calibration",
        "Valuation",
        "Risk",
        "Deals",
    ];

    /// <summary>
    /// The fault collector and the meter, which are the only mutable types outside kernels and engines.
    /// </summary>
    private static readonly Type[] Collectors = [typeof(Check), typeof(WorkMeter), typeof(WorkBatch)];

    private static readonly Type[] PublicTypes = Library.Assembly.GetExportedTypes();

    /// <summary>All that is not a kernel, an engine, a collector or the context of a call.</summary>
    private static IEnumerable<Type> PureTypes =>
        from type in Library.Types
        where !type.IsEnum && !type.IsSubclassOf(typeof(Delegate)) && type != typeof(Call)
        where !Collectors.Contains(Library.Outermost(type))
        where !Library.FileOf(type).Folders.Any(folder => folder is "Kernels" or "Engine")
        select type;

    [Fact]
    public void Public_types_expose_nothing_that_can_be_changed()
    {
        var changeable =
            from type in PublicTypes
            from property in type.GetProperties()
            where
                IsSettable(property)
                || property.PropertyType.IsArray
                || property.PropertyType.Namespace == "System.Collections.Generic"
            select $"{type.Name}.{property.Name}";

        Assert.NotEmpty(PublicTypes);
        Assert.Empty(changeable);
        Assert.Empty(PublicTypes.Where(type => !type.IsEnum).Except(PureTypes));
    }

    [Fact]
    public void Only_kernels_and_engines_have_state_that_changes()
    {
        var changeable =
            from type in PureTypes
            from field in type.GetFields(Library.OwnMembers)
            where CanChange(field)
            select $"{type.Name}.{field.Name}";

        Assert.Contains(typeof(Pool), PureTypes);
        Assert.Empty(changeable);
    }

    [Fact]
    public void No_record_keeps_an_engine_or_the_context_of_a_call()
    {
        var kept =
            from type in PureTypes
            from field in type.GetFields(Library.OwnMembers)
            let held = field.FieldType.GetElementType() ?? field.FieldType
            where held == typeof(Call) || (Library.Types.Contains(held) && HasChangingFields(held))
            select $"{type.Name}.{field.Name}";

        Assert.True(HasChangingFields(typeof(WorkMeter)));
        Assert.Empty(kept);
    }

    [Fact]
    public void Nothing_static_can_change()
    {
        var changeable =
            from type in Library.Types
            from field in type.GetFields(Library.OwnMembers)
            where field.IsStatic && CanChange(field)
            select $"{type.Name}.{field.Name}";

        Assert.Empty(changeable);
    }

    [Fact]
    public void Only_the_meter_and_a_non_finite_sum_throw_and_only_a_call_catches_them()
    {
        Assert.Equal(["AbortException.cs", "WorkMeter.cs"], FilesMatching(Throw()));
        Assert.Equal(["Call.cs"], FilesMatching(CatchOfAbort()));
    }

    [Fact]
    public void Nothing_outside_Models_tests_what_a_model_is()
    {
        static bool IsTypeTest(OpCode code) =>
            code == OpCodes.Isinst || code == OpCodes.Castclass || code == OpCodes.Ldtoken;

        // The format must know which family a key holds, but it learns the models themselves from their catalogue.
        static bool IsFamilyInFormat(Library.Reference reference) =>
            reference.Target is Type { IsAbstract: true } or Type { IsGenericParameter: true }
            && Library.FileOf(reference.Owner).Folders.Contains("Json");

        var typeTests = Library
            .References.Where(reference =>
                IsTypeTest(reference.OpCode) && reference.Target is Type type && type.IsSubclassOf(typeof(Model))
            )
            .ToArray();
        var outsideModels = typeTests.Where(reference => reference.Owner.Namespace != typeof(Model).Namespace);

        Assert.NotEmpty(typeTests);
        Assert.DoesNotContain(outsideModels, reference => !IsFamilyInFormat(reference));
    }

    [Fact]
    public void No_code_of_the_library_calls_a_public_entry_point()
    {
        static bool IsEntryPoint(MemberInfo member) =>
            member is MethodInfo { IsPublic: true, ReturnType.IsGenericType: true } method
            && PublicTypes.Contains(method.DeclaringType)
            && method.ReturnType.GetGenericTypeDefinition() == typeof(Fin<>);

        static bool IsOverload(Library.Reference reference) =>
            reference.From.DeclaringType == reference.Target.DeclaringType
            && reference.From.Name == reference.Target.Name;

        var calls = Library.References.Where(reference => IsEntryPoint(reference.Target)).ToArray();

        Assert.True(IsEntryPoint(typeof(DealPricing).GetMethod(nameof(DealPricing.Price))));
        Assert.DoesNotContain(calls, reference => !IsOverload(reference));
    }

    [Fact]
    public void A_folder_uses_only_the_floors_beneath_it()
    {
        Assert.NotEmpty(Library.Sources);
        Assert.All(Library.Sources, source =>
        {
            var expectedNamespace = $"Cdo.Functional.{source.Floor}".TrimEnd('.');
            Assert.Contains(source.Floor, Floors);
            Assert.Contains($"namespace {expectedNamespace};", source.Code, StringComparison.Ordinal);

            var floorsAbove = Floors[(Array.IndexOf(Floors, source.Floor) + 1)..];
            Assert.All(floorsAbove, above => Assert.DoesNotMatch(MentionOfFloor(above), source.Code));
        });
    }

    [Fact]
    public void Only_kernels_are_unsafe()
    {
        var unsafeFloors = Library
            .Sources.Where(source => UnsafeCode().IsMatch(source.Code))
            .Select(source => source.Floor);

        Assert.Equal(["Kernels"], unsafeFloors.Distinct());
    }

    [Fact]
    public void No_public_name_clashes_with_a_namespace_that_users_import()
    {
        string[] imported =
        [
            null,
            "System",
            "LanguageExt",
            "LanguageExt.Common",
            "MathNet.Numerics",
            "MathNet.Numerics.Distributions",
        ];
        Assembly[] assemblies =
        [
            typeof(object).Assembly,
            typeof(Unit).Assembly,
            typeof(MathNet.Numerics.Constants).Assembly,
        ];
        var taken =
            from assembly in assemblies
            from type in assembly.GetExportedTypes()
            where imported.Contains(type.Namespace) && !type.IsNested
            select type.Name;

        Assert.Empty(PublicTypes.Select(type => type.Name).Intersect(taken));
    }

    private static bool IsSettable(PropertyInfo property) =>
        property.SetMethod is { } setter
        && !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit));

    /// <summary>
    /// Arrays are allowed, since kernels need them: whoever builds a record fills them, and nobody after.
    /// </summary>
    private static bool IsMutableContainer(Type type)
    {
        var isCollection =
            type.IsClass && type.Namespace is "System.Collections.Generic" or "System.Collections.Concurrent";
        var isLazy = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Lazy<>);
        return isCollection || isLazy || type == typeof(System.Text.StringBuilder);
    }

    private static bool HasChangingFields(Type type) =>
        type.IsClass && type.GetFields(Library.OwnMembers).Any(CanChange);

    /// <summary>
    /// A primary constructor's parameter cannot be marked read-only, so it counts if it is ever assigned.
    /// </summary>
    private static bool CanChange(FieldInfo field)
    {
        var isParameter = field.Name.EndsWith(">P", StringComparison.Ordinal);
        var isAssignable = isParameter ? IsAssignedAfterConstruction(field) : !field.IsInitOnly && !field.IsLiteral;
        return isAssignable || IsMutableContainer(field.FieldType);
    }

    private static bool IsAssignedAfterConstruction(FieldInfo field) =>
        Library.References.Any(reference =>
            reference.OpCode == OpCodes.Stfld
            && !reference.From.IsConstructor
            && reference.Target.HasSameMetadataDefinitionAs(field)
        );

    private static string[] FilesMatching(Regex pattern) =>
        [.. Library.Sources.Where(source => pattern.IsMatch(source.Code)).Select(source => source.Name).Order()];

    /// <summary>
    /// Another floor can be reached only by naming it, in a using directive or before one of its types.
    /// </summary>
    private static string MentionOfFloor(string floor)
    {
        var types = Library.Types.Where(type => type.Namespace == $"Cdo.Functional.{floor}" && !type.IsNested);
        var anyType = string.Join('|', types.Select(type => Regex.Escape(type.Name)));
        return $@"Functional\.{floor}\b|(?<![\w.]){floor}\.({anyType})\b";
    }

    [GeneratedRegex(@"\bthrow\b|\.ThrowIfFail\(")]
    private static partial Regex Throw();

    [GeneratedRegex(@"catch \(AbortException")]
    private static partial Regex CatchOfAbort();

    [GeneratedRegex(@"\b(unsafe|Unsafe)\b")]
    private static partial Regex UnsafeCode();
}
