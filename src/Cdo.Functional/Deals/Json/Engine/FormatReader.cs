using System.Reflection;
using System.Text.Json;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>Reads records from JSON. It goes on past a fault, with a stand-in value, so that one run finds them all.</summary>
internal sealed class FormatReader(Call execution)
{
    private readonly Check check = new();
    private readonly RecordShapes shapes = new();
    private readonly WorkBatch tab = new(execution.Meter);

    /// <summary>Paths that a misspelt key was probably meant for. They are not also reported as missing.</summary>
    private readonly List<string> explained = [];

    public T ReadFile<T>(JsonElement root)
        where T : class, IValidated
    {
        T? file = null;
        if (Members(root) is { } members)
        {
            members.Remove("$schema");
            if (
                members.Remove("version", out var version)
                && !(
                    version.ValueKind == JsonValueKind.Number
                    && version.TryGetDouble(out var number)
                    && number == Format.Version
                )
            )
                check.Fail(
                    FaultKind.OutOfRange,
                    "version",
                    Scalars.Describe(version),
                    $"{Text.Show(Format.Version)}, the version that this release reads"
                );
            file = (T?)(
                Format.Tagged(typeof(T)) is [_, ..] tags ? Tagged(tags, members) : Record(typeof(T), members, "version")
            );
        }

        // A stand-in fails validation at the same path, which would only repeat the fault. JSON has no NaN, so that is always one.
        static bool Under(string path, string parent) =>
            path.StartsWith(parent, StringComparison.Ordinal)
            && (path.Length == parent.Length || path[parent.Length] is '.' or '[');
        var values = check.Faults.Count > Limits.Faults ? [] : new Check(execution).Optional("", file).Faults;
        execution.Meter.Spend(0);
        Fault[] faults =
        [
            .. check.Faults.Where(fault => fault.Kind != FaultKind.Missing || !explained.Contains(fault.Path)),
            .. values.Where(fault =>
                !fault.Found.StartsWith("NaN", StringComparison.Ordinal)
                && !check.Faults.Any(earlier => Under(fault.Path, earlier.Path))
                && !(fault.Kind == FaultKind.Missing && explained.Contains(fault.Path))
            ),
        ];
        return faults.Length > 0 ? throw new AbortException(faults) : file!;
    }

    private static object? StandIn(Type type) =>
        type == typeof(double) ? double.NaN
        : type.IsValueType ? Activator.CreateInstance(type)
        : null;

    private object? Read(Type declared, JsonElement json)
    {
        tab.Add(500);
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (json.ValueKind == JsonValueKind.Null)
            check.Fail(FaultKind.Missing, "", "null", "a value, or the key left out if it is optional");
        else if (Scalars.Handles(type))
            return Scalars.Read(type, json, check) ?? StandIn(declared);
        else if (json.ValueKind == JsonValueKind.String && Format.Named(type) is [_, ..] named)
            return Scalars.Choice([.. named.Select(value => value.Name)], json, check) is { } index
                ? named[index].Value
                : StandIn(declared);
        else if (type.IsGenericType)
            return List(type, json);
        else if (type == typeof(Recovery) && json.ValueKind != JsonValueKind.Object)
            return new FixedRecovery((double)Read(typeof(double), json)!);
        else if (Members(json) is { } members)
            return Format.Tagged(type) is [_, ..] tags ? Tagged(tags, members)
                : Format.Keyed(type) is [_, ..] ? Keyed(type, members)
                : Untagged(type, members);
        return StandIn(declared);
    }

    private object? List(Type type, JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Array || json.GetArrayLength() > Limits.Rows)
        {
            var tooLong = json.ValueKind == JsonValueKind.Array;
            check.Fail(
                tooLong ? FaultKind.TooLarge : FaultKind.Malformed,
                "",
                Scalars.Describe(json),
                tooLong ? $"at most {Text.Show(Limits.Rows)}" : "a list"
            );
            return StandIn(type);
        }

        var items = Array.CreateInstance(type.GenericTypeArguments[0], json.GetArrayLength());
        foreach (var (index, item) in json.EnumerateArray().Index().TakeWhile(_ => check.Faults.Count <= Limits.Faults))
        {
            using (check.At("", index))
                items.SetValue(Read(type.GenericTypeArguments[0], item), index);
        }

        return Activator.CreateInstance(type, BindingFlags.NonPublic | BindingFlags.Instance, null, [items], null);
    }

    private Dictionary<string, JsonElement>? Members(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            check.Fail(FaultKind.Malformed, "", Scalars.Describe(json), "an object");
            return null;
        }

        Dictionary<string, JsonElement> members = [];
        foreach (var member in json.EnumerateObject())
        {
            tab.Add(200);
            if (Scalars.Decode(() => member.Name) is var key && !members.TryAdd(key, member.Value))
                check.Fail(FaultKind.Conflict, Text.Shortened(key), "the key a second time", "each key only once");
        }

        return members;
    }

    private object? Tagged((string Name, Type Type)[] cases, Dictionary<string, JsonElement> members)
    {
        var names = Array.ConvertAll(cases, c => c.Name);
        int? chosen = null;
        using (check.At("type"))
        {
            if (members.Remove("type", out var tag))
                chosen = Scalars.Choice(names, tag, check);
            else
                check.Present("", null, Text.OneOf(names));
        }

        if (chosen is { } index)
            return Record(cases[index].Type, members, "type");
        explained.Add(check.PathTo(""));
        return null;
    }

    /// <summary>Where only one kind of record can stand, its type may be left out.</summary>
    private object? Untagged(Type type, Dictionary<string, JsonElement> members) =>
        members.ContainsKey("type") && type.IsAssignableTo(typeof(Product))
            ? Tagged(Array.FindAll(Format.Tagged(typeof(Product)), c => c.Type == type), members)
            : Record(type, members);

    private object? Keyed(Type type, Dictionary<string, JsonElement> members)
    {
        if (Case(type, members) is { } chosen)
            return Record(chosen, members);

        var before = check.Faults.Count;
        RefuseRest(members, KeysOf(type));
        if (check.Faults.Count == before)
            check.Fail(FaultKind.Missing, "", "none of its keys", Text.OneOf(Format.Keyed(type).Select(FirstKey)));
        else
            explained.Add(check.PathTo(""));
        return null;
    }

    /// <summary>The case whose first key is present. The first keys of further cases are faulted and removed.</summary>
    private Type? Case(Type type, Dictionary<string, JsonElement> members)
    {
        var present = Array.FindAll(Format.Keyed(type), c => members.ContainsKey(FirstKey(c)));
        foreach (var other in present.Skip(1))
        {
            check.Fail(
                FaultKind.Conflict,
                FirstKey(other),
                $"it together with {FirstKey(present[0])}",
                "only one of them"
            );
            members.Remove(FirstKey(other));
        }

        return present.FirstOrDefault();
    }

    private string FirstKey(Type type) => shapes[type].Fields[0].Key;

    private IEnumerable<string> KeysOf(Type type) =>
        (Format.Keyed(type) is [_, ..] cases ? cases : [type])
            .SelectMany(c => shapes[c].Fields)
            .SelectMany(field => Format.IsInline(field.Type) ? KeysOf(field.Type) : [field.Key])
            .Distinct();

    private object Record(Type type, Dictionary<string, JsonElement> members, params string[] alreadyRead)
    {
        var record = Build(type, members);
        if (members.Count > 0)
            RefuseRest(members, [.. alreadyRead, .. KeysOf(type)]);
        return record;
    }

    /// <summary>Builds a record from the members that are its own, and removes those.</summary>
    private object Build(Type type, Dictionary<string, JsonElement> members)
    {
        var shape = shapes[type];
        var arguments = new object?[shape.Arity];
        object? record = null;
        foreach (var field in shape.Fields)
        {
            object? value = null;
            if (Format.IsInline(field.Type))
            {
                value = Case(field.Type, members) is { } chosen ? Build(chosen, members) : null;
            }
            else if (members.Remove(field.Key, out var json))
            {
                using (check.At(field.Key))
                    value = Read(field.Type, json);
            }
            else if (field.Required)
            {
                check.Present(field.Key, null);
                value = StandIn(field.Type);
            }

            if (field.Position >= 0)
                arguments[field.Position] = value;
            else if (value is not null)
                field.Property.SetValue(record ??= shape.Constructor!.Invoke(arguments), value);
        }

        return record ?? shape.Constructor!.Invoke(arguments);
    }

    private void RefuseRest(Dictionary<string, JsonElement> members, IEnumerable<string> known)
    {
        foreach (var key in members.Keys.Take(Limits.Faults + 1))
        {
            var nearest = Spelling.Nearest(key, known.Where(other => other != key));
            var allowed = known.Contains(key)
                ? "it only with the keys that it belongs to"
                : Spelling.Hint(nearest, known);
            check.Fail(
                FaultKind.Unrecognised,
                Text.Shortened(key),
                known.Contains(key) ? "a key that does not apply here" : "an unknown key",
                allowed
            );
            if (nearest is not null)
                explained.AddRange(check.PathTo(nearest), check.PathTo(""));
        }
    }
}
