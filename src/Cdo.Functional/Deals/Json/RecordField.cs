using System.Reflection;

namespace Cdo.Functional.Deals;

/// <summary>A key of a record.</summary>
/// <param name="Key">The property's name in camel case.</param>
/// <param name="Property">The property that holds its value.</param>
/// <param name="Position">Its place among the constructor's parameters, or -1 if it is set afterwards.</param>
/// <param name="IsRequired">Whether a file must give it.</param>
internal sealed record RecordField(string Key, PropertyInfo Property, int Position, bool IsRequired)
{
    public Type Type => Property.PropertyType;

    public bool IsParameter => Position >= 0;
}
