using System.Text.Json;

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
    public static Fin<Deal> Parse(string text) => Parse<Deal>(text);

    /// <summary>The study in a JSON text, or every fault of its form and of its values.</summary>
    public static Fin<Study> ParseStudy(string text) => Parse<Study>(text);

    /// <summary>A valid deal as JSON that <see cref="Parse(string)"/> reads back to an equal deal.</summary>
    public static Fin<string> Write(Deal deal) => new Check().Part("", deal).Then(() => FormatWriter.Write(deal));

    /// <summary>A valid study as JSON that <see cref="ParseStudy"/> reads back to an equal study.</summary>
    public static Fin<string> Write(Study study) => new Check().Part("", study).Then(() => FormatWriter.Write(study));

    /// <summary>A valid model as JSON, to be given as a deal's model.</summary>
    public static Fin<string> Write(Models.Model model) => new Check().Part("model", model).Then(() => FormatWriter.Write(model));

    /// <summary>A report as JSON.</summary>
    public static Fin<string> Write(Report report)
    {
        var check = new Check();
        check.Present("report", report);
        return check.Then(() => FormatWriter.Write(report!));
    }

    /// <summary>The JSON Schema of a deal, for completion in editors.</summary>
    public static string Schema() => FormatSchema.Write(typeof(Deal));

    private static Fin<T> Parse<T>(string text)
        where T : class, IValidated
    {
        var check = new Check();
        if (text?.Length > Limits.JsonLength)
            check.Fail(FaultCode.TooLarge, "", $"{Text.Of(text.Length)} characters", $"at most {Text.Of(Limits.JsonLength)}");
        else if (string.IsNullOrWhiteSpace(text))
            check.Fail(FaultCode.Missing, "", "no text", "JSON");

        return check.Then(() =>
        {
            using var document = Document(text!.TrimStart('\uFEFF'));
            return new FormatReader().ReadFile<T>(document.RootElement);
        });
    }

    private static JsonDocument Document(string text)
    {
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException error)
        {
            var place = $"line {Text.Of(error.LineNumber + 1 ?? 1)}, column {Text.Of(error.BytePositionInLine + 1 ?? 1)}";
            var cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new AbortException(new Fault(FaultCode.Malformed, "", $"an error at {place} ({cause})", "well-formed JSON"));
        }
        catch (ArgumentException)
        {
            throw new AbortException(new Fault(FaultCode.Malformed, "", "text that is not valid Unicode", "well-formed JSON"));
        }
    }
}
