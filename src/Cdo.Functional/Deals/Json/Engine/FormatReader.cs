using System.Reflection;
using System.Text.Json;
using Cdo.Functional.Products;
using Members = System.Collections.Generic.Dictionary<string, System.Text.Json.JsonElement>;

namespace Cdo.Functional.Deals;

/// <summary>
/// Reads records from JSON. It goes on past a fault, with a stand-in for the value, so that one run finds them all.
/// Each member of an object is removed as it is read, and any that are left over are faults.
/// </summary>
internal sealed class FormatReader
{
    private readonly FormFaults faults = new();
    private readonly RecordShapeCache shapes = new();
    private readonly ScalarReader scalars;
    private readonly WorkBatch work;

    private FormatReader(WorkMeter meter)
    {
        scalars = new ScalarReader(faults);
        work = new WorkBatch(meter);
    }

    private Check Check => faults.Check;

    /// <summary>The record in a document, or every fault of its form and of its values.</summary>
    public static Fin<T> ReadDocument<T>(JsonElement root, Call call)
        where T : class, IValidated
    {
        var reader = new FormatReader(call.Meter);
        var record = (T?)reader.ReadRoot(typeof(T), root);
        var formFaults = reader.faults;
        if (formFaults.HasBadEscape)
            return JsonSyntax.BadEscape;

        var valueFaults = formFaults.IsFull ? [] : new Check(call).Optional("", record).Faults;
        call.Meter.StopIfCancelled();

        var allFaults = formFaults.CombineWith(valueFaults);
        return allFaults.Length == 0 ? Fin<T>.Succ(record!) : FaultExtensions.Join(allFaults);
    }

    /// <summary>What takes the place of a value that could not be read.</summary>
    private static object? CreateStandIn(Type type)
    {
        if (type == typeof(double))
            return double.NaN;

        return type.IsValueType ? Activator.CreateInstance(type) : null;
    }

    private object? ReadRoot(Type type, JsonElement root)
    {
        if (ReadMembers(root) is not { } members)
            return null;

        members.Remove(Format.SchemaKey);
        if (members.Remove(Format.VersionKey, out var version))
            CheckVersion(version);

        return Format.FindTaggedCases(type) is { } cases
            ? ReadTagged(cases, members)
            : ReadRecord(type, members, Format.VersionKey);
    }

    private void CheckVersion(JsonElement version)
    {
        if (ScalarReader.AsFiniteNumber(version) == Format.Version)
            return;

        var allowed = $"{Text.Show(Format.Version)}, the version that this release reads";
        Check.Fail(FaultKind.OutOfRange, Format.VersionKey, JsonSyntax.DescribeValue(version), allowed);
    }

    /// <summary>The value, or a stand-in after recording a fault.</summary>
    private object? ReadValue(Type declared, JsonElement json)
    {
        if (faults.HasBadEscape)
            return CreateStandIn(declared);

        work.Add(WorkCost.JsonReadValue);
        return TryReadValue(Format.StripNullable(declared), json) ?? CreateStandIn(declared);
    }

    /// <summary>The value. It is null only after a fault has been recorded.</summary>
    private object? TryReadValue(Type type, JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.Null)
        {
            faults.RefuseValue(FaultKind.Missing, json, "a value, or the key left out if it is optional");
            return null;
        }

        if (Format.IsScalar(type))
            return scalars.ReadScalar(type, json);

        if (json.ValueKind == JsonValueKind.String && Format.FindNamedValues(type) is { } namedValues)
            return ReadNamedValue(namedValues, json);

        if (Format.FindItemType(type) is { } itemType)
            return ReadList(type, itemType, json);

        // A fixed recovery may be a bare number.
        if (type == typeof(Recovery) && json.ValueKind != JsonValueKind.Object)
            return new FixedRecovery((double)ReadValue(typeof(double), json)!);

        return ReadObject(type, json);
    }

    private object? ReadNamedValue(NamedValue[] namedValues, JsonElement json)
    {
        var names = Array.ConvertAll(namedValues, value => value.Name);
        return scalars.ReadChoice(names, json) is { } index ? namedValues[index].Value : null;
    }

    /// <summary>A list that cannot be read is empty, so that an optional one still counts as given.</summary>
    private object? ReadList(Type listType, Type itemType, JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            faults.RefuseValue(FaultKind.Malformed, json, "a list");
            return CreateStandIn(listType);
        }

        if (json.GetArrayLength() > Limits.Rows)
        {
            faults.RefuseValue(FaultKind.TooLarge, json, $"at most {Text.Show(Limits.Rows)}");
            return CreateStandIn(listType);
        }

        var items = Array.CreateInstance(itemType, json.GetArrayLength());
        foreach (var (index, item) in json.EnumerateArray().Index())
        {
            if (faults.IsFull || faults.HasBadEscape)
                break;

            using var atItem = Check.At("", index);
            items.SetValue(ReadValue(itemType, item), index);
        }

        // A ValueArray takes over an array by its internal constructor.
        const BindingFlags Internal = BindingFlags.NonPublic | BindingFlags.Instance;
        return Activator.CreateInstance(listType, Internal, binder: null, args: [items], culture: null);
    }

    private object? ReadObject(Type type, JsonElement json)
    {
        if (ReadMembers(json) is not { } members)
            return null;

        if (Format.FindTaggedCases(type) is { } taggedCases)
            return ReadTagged(taggedCases, members);

        if (Format.FindKeyedCases(type) is { } keyedCases)
            return ReadKeyed(type, keyedCases, members);

        // Where only one kind of product can stand, its tag may be given or left out.
        if (type.IsAssignableTo(typeof(Product)) && members.ContainsKey(Format.TagKey))
        {
            var products = Format.FindTaggedCases(typeof(Product))!;
            return ReadTagged(Array.FindAll(products, product => product.Type == type), members);
        }

        return ReadRecord(type, members);
    }

    private Members? ReadMembers(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            faults.RefuseValue(FaultKind.Malformed, json, "an object");
            return null;
        }

        Members members = [];
        foreach (var member in json.EnumerateObject())
        {
            work.Add(WorkCost.JsonReadKey);
            if (JsonSyntax.TryDecodeKey(member) is not { } key)
            {
                faults.HasBadEscape = true;
                return null;
            }

            if (!members.TryAdd(key, member.Value))
                Check.Fail(FaultKind.Conflict, Text.Shortened(key), "the key a second time", "each key only once");
        }

        return members;
    }

    private object? ReadTagged(TaggedCase[] cases, Members members)
    {
        if (ReadTag(cases, members) is { } index)
            return ReadRecord(cases[index].Type, members, Format.TagKey);

        faults.ExplainCurrentPath();
        return null;
    }

    private int? ReadTag(TaggedCase[] cases, Members members)
    {
        var names = Array.ConvertAll(cases, taggedCase => taggedCase.Name);
        using var atTag = Check.At(Format.TagKey);
        if (members.Remove(Format.TagKey, out var tag))
            return scalars.ReadChoice(names, tag);

        Check.Present("", value: null, Text.OneOf(names));
        return null;
    }

    private object? ReadKeyed(Type type, Type[] cases, Members members)
    {
        if (ChooseKeyedCase(cases, members) is { } chosen)
            return ReadRecord(chosen, members);

        var faultsBefore = Check.Faults.Count;
        faults.RefuseKeys(members.Keys, [.. shapes.ListKeys(type)]);
        if (Check.Faults.Count > faultsBefore)
            faults.ExplainCurrentPath();
        else
            Check.Fail(FaultKind.Missing, "", "none of its keys", Text.OneOf(cases.Select(shapes.FindFirstKey)));
        return null;
    }

    /// <summary>The first case whose first key is present. Those of further cases are faulted and removed.</summary>
    private Type? ChooseKeyedCase(Type[] cases, Members members)
    {
        Type? chosen = null;
        foreach (var candidate in cases)
        {
            var key = shapes.FindFirstKey(candidate);
            if (!members.ContainsKey(key))
                continue;

            if (chosen is null)
            {
                chosen = candidate;
                continue;
            }

            Check.Fail(FaultKind.Conflict, key, $"it together with {shapes.FindFirstKey(chosen)}", "only one of them");
            members.Remove(key);
        }

        return chosen;
    }

    /// <summary>Builds a record from a whole object, and faults the members that are not its own.</summary>
    private object ReadRecord(Type type, Members members, params string[] keysAlreadyRead)
    {
        var record = BuildRecord(type, members);
        if (members.Count > 0)
            faults.RefuseKeys(members.Keys, [.. keysAlreadyRead, .. shapes.ListKeys(type)]);
        return record;
    }

    /// <summary>Builds a record from the members that are its own. A property left out keeps its default.</summary>
    private object BuildRecord(Type type, Members members)
    {
        var shape = shapes[type];
        var arguments = new object?[shape.ParameterCount];
        foreach (var field in shape.Fields)
        {
            if (field.IsParameter)
                arguments[field.Position] = ReadField(field, members);
        }

        var record = shape.Constructor!.Invoke(arguments);
        foreach (var field in shape.Fields)
        {
            if (!field.IsParameter && ReadField(field, members) is { } value)
                field.Property.SetValue(record, value);
        }

        return record;
    }

    /// <summary>The field's value, or a stand-in. Null if it is optional and left out.</summary>
    private object? ReadField(RecordField field, Members members)
    {
        if (Format.IsInline(field.Type))
        {
            var chosen = ChooseKeyedCase(Format.FindKeyedCases(field.Type) ?? [], members);
            return chosen is null ? null : BuildRecord(chosen, members);
        }

        if (members.Remove(field.Key, out var json))
        {
            using var atField = Check.At(field.Key);
            return ReadValue(field.Type, json);
        }

        if (!field.IsRequired)
            return null;

        Check.Present(field.Key, value: null);
        return CreateStandIn(field.Type);
    }
}
