using System.Text.Json;
using Cdo.Functional.Models;

namespace Cdo.Functional.Deals;

/// <summary>Deals and reports as JSON. docs/deal-format.md describes the format.</summary>
public static class DealJson
{
    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = Limits.JsonDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>The deal in a JSON text, or every fault of its form and of its values.</summary>
    public static Fin<Deal> Parse(string text) => Parse(text, null);

    /// <summary>Reads a text that may be long enough to need cancelling.</summary>
    public static Fin<Deal> Parse(string text, Execution? execution) => Read<Deal>(text, execution);

    /// <summary>The study in a JSON text, or every fault of its form and of its values.</summary>
    public static Fin<Study> ParseStudy(string text) => ParseStudy(text, null);

    /// <summary>Reads a text that may be long enough to need cancelling.</summary>
    public static Fin<Study> ParseStudy(string text, Execution? execution) => Read<Study>(text, execution);

    /// <summary>The model in a JSON text, such as a calibrated one that was stored.</summary>
    public static Fin<Model> ParseModel(string text) => ParseModel(text, null);

    /// <summary>Reads a text that may be long enough to need cancelling.</summary>
    public static Fin<Model> ParseModel(string text, Execution? execution) => Read<Model>(text, execution);

    /// <summary>A valid deal as JSON that <see cref="Parse(string)"/> reads back to an equal deal.</summary>
    public static Fin<string> Write(Deal deal) => Write(deal, null);

    /// <summary>Writes a deal that may be large enough to need cancelling.</summary>
    public static Fin<string> Write(Deal deal, Execution? execution) =>
        Call.Run(execution, call => new Check(call).Part("", deal).Then(() => FormatWriter.Write(deal, call.Meter)));

    /// <summary>A valid study as JSON that <see cref="ParseStudy(string)"/> reads back to an equal study.</summary>
    public static Fin<string> Write(Study study) =>
        new Check().Part("", study).Then(() => FormatWriter.Write(study, WorkMeter.Unlimited));

    /// <summary>A valid model as JSON, for a deal's model or for <see cref="ParseModel(string)"/>.</summary>
    public static Fin<string> Write(Model model) =>
        new Check().Part("model", model).Then(() => FormatWriter.Write(model, WorkMeter.Unlimited));

    /// <summary>A report as JSON.</summary>
    public static Fin<string> Write(Report report) => Write(report, null);

    /// <summary>Writes a report that may be large enough to need cancelling.</summary>
    public static Fin<string> Write(Report report, Execution? execution) => Call.Run(execution, call =>
        {
            var check = new Check(call);
            check.Present("report", report);
            return check.Then(() => FormatWriter.Write(report!, call.Meter));
        });

    /// <summary>The JSON Schema of a deal, for completion in editors.</summary>
    public static string Schema() => FormatSchema.Write(typeof(Deal));

    /// <summary>The JSON Schema of a kind of report, for a service's clients. Later releases may add fields.</summary>
    public static string Schema<TReport>()
        where TReport : Report => FormatSchema.Write(typeof(TReport));

    private static Fin<T> Read<T>(string text, Execution? execution)
        where T : class, IValidated => Call.Run(execution, call =>
        {
            var check = new Check(call);
            if (text?.Length > Limits.JsonLength)
                check.Fail(
                    FaultKind.TooLarge,
                    "",
                    $"{Text.Show(text.Length)} characters",
                    $"at most {Text.Show(Limits.JsonLength)}"
                );
            else if (string.IsNullOrWhiteSpace(text))
                check.Fail(FaultKind.Missing, "", "no text", "JSON");

            return check.Then(() =>
            {
                call.Meter.Spend(10.0 * text!.Length);
                using var document = Document(text.TrimStart('\uFEFF'));
                return new FormatReader(call).ReadFile<T>(document.RootElement);
            });
        });

    private static JsonDocument Document(string text)
    {
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException error)
        {
            var place =
                $"line {Text.Show(error.LineNumber + 1 ?? 1)}, column {Text.Show(error.BytePositionInLine + 1 ?? 1)}";
            var cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new AbortException(FaultKind.Malformed, "", $"an error at {place} ({cause})", "well-formed JSON");
        }
        catch (ArgumentException)
        {
            throw new AbortException(FaultKind.Malformed, "", "text that is not valid Unicode", "well-formed JSON");
        }
    }

    /// <summary>Warnings as a JSON array, in the form that they have in a report.</summary>
    public static Fin<string> Write(ValueArray<Warning> warnings) =>
        Call.Run<string>(null, call => FormatWriter.Write(warnings, call.Meter));
}
