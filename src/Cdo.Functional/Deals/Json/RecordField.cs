using System.Reflection;

namespace Cdo.Functional.Deals;

/// <summary>A key of a record. Position is its place in the constructor, or -1.</summary>
internal sealed record RecordField(string Key, PropertyInfo Property, int Position, bool Required)
{
    public Type Type => Property.PropertyType;
}
