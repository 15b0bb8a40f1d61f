using System.Text;
using System.Text.Json;
using Cdo.Cli;

namespace Cdo.Regression;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record Run(int Exit, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    public static Run Of(params string[] arguments) => On([], arguments);

    public static Run On(Deal deal, params string[] arguments) => On(DealJson.Write(deal).Ok(), arguments);

    public static Run On(string input, params string[] arguments) => On(Encoding.UTF8.GetBytes(input), arguments);

    public static Run On(byte[] input, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        var exit = Tool.Run(arguments, new Terminal(() => new MemoryStream(input), output, error));
        return new Run(exit, output.ToString(), error.ToString());
    }
}
