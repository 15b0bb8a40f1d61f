using System.Reflection;
using System.Runtime.CompilerServices;

namespace Cdo.Functional.Deals;

/// <summary>The keys of a record type: its constructor's first, and inherited ones last.</summary>
internal sealed class RecordShape
{
    public RecordShape(Type type)
    {
        Constructor = type.GetConstructors().FirstOrDefault();
        var parameters = Constructor?.GetParameters() ?? [];
        Fields =
        [
            .. from property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            let position = Array.FindIndex(parameters, parameter => parameter.Name == property.Name)
            where property.SetMethod is { IsPublic: true }
            orderby position < 0 ? int.MaxValue : position, property.DeclaringType != type, property.MetadataToken
            let required = position >= 0
                ? !parameters[position].HasDefaultValue
                : property.IsDefined(typeof(RequiredMemberAttribute))
            select new RecordField(Text.Camel(property.Name), property, position, required),
        ];
        Arity = parameters.Length;
    }

    public ConstructorInfo? Constructor { get; }

    public int Arity { get; }

    public RecordField[] Fields { get; }
}
