namespace Cdo.Functional.Deals;

/// <summary>Shapes found during one read or write.</summary>
internal sealed class RecordShapes
{
    private readonly Dictionary<Type, RecordShape> known = [];

    public RecordShape this[Type type] =>
        known.TryGetValue(type, out var shape) ? shape : known[type] = new RecordShape(type);
}
