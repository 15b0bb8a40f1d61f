using Cdo.Functional.Models;

namespace Cdo.Functional.Deals;

/// <summary>Deals and reports as JSON. docs/deal-format.md describes the format.</summary>
public static class DealJson
{
    /// <summary>The deal in a JSON text, or every fault of its form and of its values.</summary>
    public static Fin<Deal> Parse(string text) => ReadText<Deal>(text, execution: null);

    /// <summary>Reads a text that may be long enough to need cancelling.</summary>
    public static Fin<Deal> Parse(string text, Execution? execution) => ReadText<Deal>(text, execution);

    /// <summary>The study in a JSON text, or every fault of its form and of its values.</summary>
    public static Fin<Study> ParseStudy(string text) => ReadText<Study>(text, execution: null);

    /// <summary>Reads a text that may be long enough to need cancelling.</summary>
    public static Fin<Study> ParseStudy(string text, Execution? execution) => ReadText<Study>(text, execution);

    /// <summary>The model in a JSON text, such as a calibrated one that was stored.</summary>
    public static Fin<Model> ParseModel(string text) => ReadText<Model>(text, execution: null);

    /// <summary>Reads a text that may be long enough to need cancelling.</summary>
    public static Fin<Model> ParseModel(string text, Execution? execution) => ReadText<Model>(text, execution);

    /// <summary>A valid deal as JSON that <see cref="Parse(string)"/> reads back to an equal deal.</summary>
    public static Fin<string> Write(Deal deal) => WriteInput("", deal, execution: null);

    /// <summary>Writes a deal that may be large enough to need cancelling.</summary>
    public static Fin<string> Write(Deal deal, Execution? execution) => WriteInput("", deal, execution);

    /// <summary>A valid study as JSON that <see cref="ParseStudy(string)"/> reads back to an equal study.</summary>
    public static Fin<string> Write(Study study) => WriteInput("", study, execution: null);

    /// <summary>A valid model as JSON, for a deal's model or for <see cref="ParseModel(string)"/>.</summary>
    public static Fin<string> Write(Model model) => WriteInput("model", model, execution: null);

    /// <summary>A report as JSON.</summary>
    public static Fin<string> Write(Report report) => WriteReport(report, execution: null);

    /// <summary>Writes a report that may be large enough to need cancelling.</summary>
    public static Fin<string> Write(Report report, Execution? execution) => WriteReport(report, execution);

    /// <summary>Warnings as a JSON array, in the form that they have in a report.</summary>
    public static Fin<string> Write(ValueArray<Warning> warnings) =>
        Call.Run(execution: null, call => FormatWriter.WriteDocument(warnings, call.Meter));

    /// <summary>The JSON Schema of a deal, for completion in editors.</summary>
    public static string Schema() => SchemaBuilder.DescribeDeal();

    /// <summary>The JSON Schema of a kind of report, for a service's clients. Later releases may add fields.</summary>
    public static string Schema<TReport>()
        where TReport : Report => SchemaBuilder.DescribeReport(typeof(TReport));

    private static Fin<T> ReadText<T>(string text, Execution? execution)
        where T : class, IValidated =>
        Call.Run(execution, call => ValidateText(text, call).Bind(valid => ReadValidText<T>(valid, call)));

    private static Fin<string> ValidateText(string? text, Call call)
    {
        var check = new Check(call);
        if (text?.Length > Limits.JsonLength)
        {
            var found = $"{Text.Show(text.Length)} characters";
            check.Fail(FaultKind.TooLarge, "", found, $"at most {Text.Show(Limits.JsonLength)}");
        }
        else if (string.IsNullOrWhiteSpace(text))
        {
            check.Fail(FaultKind.Missing, "", "no text", "JSON");
        }

        return check.Outcome(text);
    }

    private static Fin<T> ReadValidText<T>(string text, Call call)
        where T : class, IValidated
    {
        call.Meter.Spend(WorkCost.JsonParse(text.Length));
        if (JsonSyntax.ParseDocument(text).Failed(out var document, out var error))
            return error;

        using (document)
            return FormatReader.ReadDocument<T>(document.RootElement, call);
    }

    /// <summary>Writes input only if it is valid. The paths of its faults begin with <paramref name="key"/>.</summary>
    private static Fin<string> WriteInput(string key, IValidated input, Execution? execution) =>
        Call.Run(execution, call =>
            from valid in new Check(call).Part(key, input).Outcome(input)
            from json in FormatWriter.WriteDocument(valid, call.Meter)
            select json
        );

    private static Fin<string> WriteReport(Report report, Execution? execution) =>
        Call.Run(execution, call =>
            from present in RequireReport(report, call)
            from json in FormatWriter.WriteDocument(present, call.Meter)
            select json
        );

    private static Fin<Report> RequireReport(Report? report, Call call)
    {
        var check = new Check(call);
        check.Present("report", report);
        return check.Outcome(report);
    }
}
