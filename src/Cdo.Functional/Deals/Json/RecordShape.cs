using System.Reflection;
using System.Runtime.CompilerServices;

namespace Cdo.Functional.Deals;

/// <summary>The keys of a record type, and how to build one.</summary>
/// <param name="Constructor">Null for a type that callers cannot build, which is never read.</param>
/// <param name="ParameterCount">The number of arguments that the constructor takes.</param>
/// <param name="Fields">The constructor's first, then the type's own as declared, then the inherited ones.</param>
internal sealed record RecordShape(ConstructorInfo? Constructor, int ParameterCount, RecordField[] Fields)
{
    /// <summary>Finds a type's shape by reflection. Only a property that callers can set is a key.</summary>
    public static RecordShape Create(Type type)
    {
        var constructor = type.GetConstructors().FirstOrDefault();
        var parameters = constructor?.GetParameters() ?? [];

        // Reflection promises no order, but metadata tokens ascend in the order of declaration.
        var fields = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.SetMethod is { IsPublic: true })
            .Select(property => CreateField(property, parameters))
            .OrderBy(field => field.IsParameter ? field.Position : int.MaxValue)
            .ThenBy(field => field.Property.DeclaringType != type)
            .ThenBy(field => field.Property.MetadataToken);
        return new RecordShape(constructor, parameters.Length, [.. fields]);
    }

    private static RecordField CreateField(PropertyInfo property, ParameterInfo[] parameters)
    {
        var position = Array.FindIndex(parameters, parameter => parameter.Name == property.Name);
        var isRequired =
            position >= 0 ? !parameters[position].HasDefaultValue : property.IsDefined(typeof(RequiredMemberAttribute));
        return new RecordField(Text.ToCamelCase(property.Name), property, position, isRequired);
    }
}
