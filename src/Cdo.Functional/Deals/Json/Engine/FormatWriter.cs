using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>
/// Writes records as JSON, leaving out what is null, and risks that were not measured. It stops at the first value that
/// the format cannot hold: each step returns false once that fault has been recorded.
/// </summary>
internal sealed class FormatWriter(Utf8JsonWriter json, WorkBatch work)
{
    private readonly RecordShapeCache shapes = new();

    /// <summary>Keeps the path to the value being written, and the fault if there is one.</summary>
    private readonly Check check = new();

    /// <summary>A record or a list as JSON, with the same line endings on every system.</summary>
    public static Fin<string> WriteDocument(object root, WorkMeter meter)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes, options);

        // A model needs its tag even when it stands alone.
        var declared = root is Model ? typeof(Model) : root.GetType();
        var writer = new FormatWriter(json, new WorkBatch(meter));
        if (!writer.TryWriteValue(declared, root))
            return FaultExtensions.Join(writer.check.Faults);

        json.Flush();
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>Among tail measures, an empty list is a measure that was not taken.</summary>
    private static bool IsUnmeasured(object record, object value) =>
        record is TailMeasures && value is IEnumerable list and not string && !list.Cast<object>().Any();

    /// <summary>Writes a value. Its property's <paramref name="declared"/> type decides if it has a tag.</summary>
    private bool TryWriteValue(Type declared, object? value)
    {
        work.Add(WorkCost.JsonWriteValue);
        switch (value)
        {
            case null:
                json.WriteNullValue();
                return true;
            case double number:
                return TryWriteNumber(number);
            case int number:
                json.WriteNumberValue(number);
                return true;
            case long number:
                json.WriteNumberValue(number);
                return true;
            case bool flag:
                json.WriteBooleanValue(flag);
                return true;
            case string text:
                json.WriteStringValue(text);
                return true;
            case DateOnly date:
                json.WriteStringValue(Text.Show(date));
                return true;
            case Enum choice:
                json.WriteStringValue(Text.ToCamelCase(choice.ToString()));
                return true;
            case FixedRecovery recovery:
                return TryWriteValue(typeof(double), recovery.Rate);
            case IEnumerable items:
                return TryWriteList(items);
            default:
                return TryWriteRecord(declared, value);
        }
    }

    private bool TryWriteNumber(double number)
    {
        if (!double.IsFinite(number))
            return RefuseValue(Text.Show(number), "a finite number");

        // A negative zero would be written as -0.
        json.WriteNumberValue(number == 0 ? 0 : number);
        return true;
    }

    private bool TryWriteList(IEnumerable items)
    {
        var itemType = Format.FindItemType(items.GetType())!;
        json.WriteStartArray();
        foreach (var (index, item) in items.Cast<object?>().Index())
        {
            using var atItem = check.At("", index);
            if (!TryWriteValue(itemType, item))
                return false;
        }

        json.WriteEndArray();
        return true;
    }

    private bool TryWriteRecord(Type declared, object record)
    {
        if (record is DatedSchedule)
        {
            const string Found = "dates already worked out, which only code can give";
            return RefuseValue(Found, "a tenor or a maturity, with the deal's valuationDate");
        }

        json.WriteStartObject();
        if (record is Deal or Study)
            json.WriteNumber(Format.VersionKey, Format.Version);

        if (Format.FindTaggedCases(declared) is { } cases && !TryWriteTag(cases, record.GetType()))
            return false;

        if (!TryWriteFields(record))
            return false;

        json.WriteEndObject();
        return true;
    }

    private bool TryWriteTag(TaggedCase[] cases, Type type)
    {
        if (Array.Find(cases, taggedCase => taggedCase.Type == type) is { } match)
        {
            json.WriteString(Format.TagKey, match.Name);
            return true;
        }

        var names = cases.Select(taggedCase => taggedCase.Name);
        return RefuseValue($"a {type.Name}, which only code can give", Text.OneOf(names));
    }

    private bool TryWriteFields(object record)
    {
        foreach (var field in shapes[record.GetType()].Fields)
        {
            var value = field.Property.GetValue(record);
            if (value is null || IsUnmeasured(record, value))
                continue;

            if (!TryWriteField(field, value))
                return false;
        }

        return true;
    }

    private bool TryWriteField(RecordField field, object value)
    {
        if (Format.IsInline(field.Type))
            return TryWriteFields(value);

        json.WritePropertyName(field.Key);
        using var atField = check.At(field.Key);
        return TryWriteValue(field.Type, value);
    }

    /// <summary>Faults the value being written, and returns false.</summary>
    private bool RefuseValue(string found, string allowed) => check.Fail(FaultKind.Conflict, "", found, allowed);
}
