using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>Writes records as JSON, leaving out what is null, and risks that were not measured.</summary>
internal sealed class FormatWriter(Utf8JsonWriter json, WorkBatch tab)
{
    private readonly RecordShapes shapes = new();
    private readonly Check place = new();

    public static string Write(object record, WorkMeter meter)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                bytes,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
                }
            )
        )
            new FormatWriter(json, new(meter)).Value(
                record is Models.Model ? typeof(Models.Model) : record.GetType(),
                record
            );
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private void Value(Type declared, object? value)
    {
        tab.Add(200);
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number == 0 ? 0 : number);
                break;
            case double number:
                Refuse(Text.Show(number), "a finite number");
                break;
            case int number:
                json.WriteNumberValue(number);
                break;
            case long number:
                json.WriteNumberValue(number);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case DateOnly date:
                json.WriteStringValue(Text.Show(date));
                break;
            case Enum choice:
                json.WriteStringValue(Text.Camel(choice.ToString()));
                break;
            case FixedRecovery recovery:
                Value(typeof(double), recovery.Rate);
                break;
            case IEnumerable items:
                List(items);
                break;
            default:
                Record(declared, value);
                break;
        }
    }

    private void List(IEnumerable items)
    {
        json.WriteStartArray();
        foreach (var (index, item) in items.Cast<object?>().Index())
        {
            using (place.At("", index))
                Value(items.GetType().GenericTypeArguments[0], item);
        }

        json.WriteEndArray();
    }

    private void Record(Type declared, object record)
    {
        json.WriteStartObject();
        if (record is Deal or Study)
            json.WriteNumber("version", Format.Version);
        if (Format.Tagged(declared) is [_, ..] cases)
        {
            if (Array.Find(cases, c => c.Type == record.GetType()).Name is { } name)
                json.WriteString("type", name);
            else
                Refuse($"a {record.GetType().Name}, which only code can give", Text.OneOf(cases.Select(c => c.Name)));
        }

        if (record is Market.DatedSchedule)
            Refuse(
                "dates already worked out, which only code can give",
                "a tenor or a maturity, with the deal's valuationDate"
            );
        Fields(record);
        json.WriteEndObject();
    }

    private void Fields(object record)
    {
        foreach (var field in shapes[record.GetType()].Fields)
        {
            if (
                field.Property.GetValue(record) is not { } value
                || (
                    record is Risk.TailMeasures
                    && value is IEnumerable list and not string
                    && !list.GetEnumerator().MoveNext()
                )
            )
                continue;

            if (Format.IsInline(field.Type))
            {
                Fields(value);
                continue;
            }

            json.WritePropertyName(field.Key);
            using (place.At(field.Key))
                Value(field.Type, value);
        }
    }

    private void Refuse(string found, string allowed)
    {
        place.Fail(FaultKind.Conflict, "", found, allowed);
        place.AbortIfFailed();
    }
}
