namespace Cdo.Functional.Deals;

/// <summary>The shapes met during one read or write, so that reflection runs once for each type.</summary>
internal sealed class RecordShapeCache
{
    private readonly Dictionary<Type, RecordShape> known = [];

    public RecordShape this[Type type]
    {
        get
        {
            if (known.TryGetValue(type, out var shape))
                return shape;

            shape = RecordShape.Create(type);
            known.Add(type, shape);
            return shape;
        }
    }

    /// <summary>The key whose presence chooses a keyed case.</summary>
    public string FindFirstKey(Type keyedCase) => this[keyedCase].Fields[0].Key;

    /// <summary>Every key that an object of a type may have, in any of its keyed cases.</summary>
    public IEnumerable<string> ListKeys(Type type)
    {
        var cases = Format.FindKeyedCases(type) ?? [type];
        return cases.SelectMany(ListFlattenedFields).Select(field => field.Key).Distinct();
    }

    /// <summary>A record's fields, with each inline one replaced by the fields of all its cases.</summary>
    public IEnumerable<RecordField> ListFlattenedFields(Type type) => this[type].Fields.SelectMany(FlattenField);

    private IEnumerable<RecordField> FlattenField(RecordField field)
    {
        if (!Format.IsInline(field.Type))
            return [field];

        var cases = Format.FindKeyedCases(field.Type) ?? [];
        return cases.SelectMany(ListFlattenedFields);
    }
}
