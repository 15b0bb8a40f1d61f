using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Cdo.Properties;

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

    private static readonly Type[] PublicTypes = typeof(Deal).Assembly.GetExportedTypes();

    private static IEnumerable<(string Floor, string Name, string Code)> Sources =>
        from root in new[] { Path.Combine(Example.Root, "src", "Cdo.Functional") }
        from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
        let parts = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)
        where parts[0] is not ("obj" or "bin")
        select (
            parts is [_] or ["Validation" or "Running", ..] ? "" : parts[0],
            parts[^1],
            Comments().Replace(File.ReadAllText(file), "")
        );

    [Fact]
    public void Public_types_are_immutable()
    {
        const BindingFlags Own =
            BindingFlags.Public
            | BindingFlags.NonPublic
            | BindingFlags.Instance
            | BindingFlags.Static
            | BindingFlags.DeclaredOnly;
        Assert.NotEmpty(PublicTypes);
        Assert.Empty(
            from type in PublicTypes
            where !type.IsEnum
            from field in type.GetFields(Own)
            where !field.IsInitOnly && !field.IsLiteral
            select $"{type.Name}.{field.Name}"
        );
        Assert.Empty(
            from type in PublicTypes
            from property in type.GetProperties()
            let settable = property
                .SetMethod?.ReturnParameter.GetRequiredCustomModifiers()
                .Contains(typeof(IsExternalInit)) == false
            where
                settable
                || property.PropertyType.IsArray
                || property.PropertyType.Namespace == "System.Collections.Generic"
            select $"{type.Name}.{property.Name}"
        );
    }

    [Fact]
    public void A_folder_uses_only_the_floors_beneath_it()
    {
        Assert.NotEmpty(Sources);
        Assert.All(Sources, source =>
        {
            Assert.Contains(source.Floor, Floors);
            Assert.Contains(
                $"namespace {$"Cdo.Functional.{source.Floor}".TrimEnd('.')};",
                source.Code,
                StringComparison.Ordinal
            );

            // Another floor can be reached only by naming it, in a using directive or before a type.
            foreach (var above in Floors[(Array.IndexOf(Floors, source.Floor) + 1)..])
            {
                var types = typeof(Deal)
                    .Assembly.GetTypes()
                    .Where(type => type.Namespace == $"Cdo.Functional.{above}" && !type.IsNested)
                    .Select(type => Regex.Escape(type.Name));
                Assert.DoesNotMatch(
                    $@"Functional\.{above}\b|(?<![\w.]){above}\.({string.Join('|', types.Append("#"))})\b",
                    source.Code
                );
            }
        });
    }

    [Fact]
    public void Only_kernels_are_unsafe() =>
        Assert.Empty(
            from source in Sources
            where source.Floor != "Kernels" && Unsafe().IsMatch(source.Code)
            select source.Name
        );

    [Fact]
    public void No_public_name_clashes_with_a_namespace_that_users_import()
    {
        var taken = new[] { typeof(object), typeof(LanguageExt.Unit), typeof(MathNet.Numerics.Constants) }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Where(type =>
                type.Namespace
                    is null
                        or "System"
                        or "LanguageExt"
                        or "LanguageExt.Common"
                        or "MathNet.Numerics"
                        or "MathNet.Numerics.Distributions"
                && !type.IsNested
            );
        Assert.Empty(PublicTypes.Select(type => type.Name).Intersect(taken.Select(type => type.Name)));
    }

    [GeneratedRegex("//.*")]
    private static partial Regex Comments();

    [GeneratedRegex(@"\b(unsafe|Unsafe)\b")]
    private static partial Regex Unsafe();
}
